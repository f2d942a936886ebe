#![doc = include_str!("../README.md")]

mod interruptible;
mod precompiled;
mod with_default;

use proc_macro::TokenStream;

/// Runs a function's body under `Control::run`, so that arithmetic which takes no control stops too.
///
/// The control is the argument `control`, or that of the argument `options`. The function's error
/// must convert from `Interrupted`.
#[proc_macro_attribute]
pub fn interruptible(_: TokenStream, item: TokenStream) -> TokenStream {
    interruptible::expand(syn::parse_macro_input!(item))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

/// Compiles a function that is generic in one ring for Q, Z/p and the run-time field here, and
/// leaves callers only the choice among these; see `multirees_rings::precompiled`.
///
/// For methods, put it on the `impl` block and on each method.
#[proc_macro_attribute]
pub fn precompiled(_: TokenStream, item: TokenStream) -> TokenStream {
    precompiled::expand(syn::parse_macro_input!(item))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

/// From `name name_with(arguments) -> Output` and its documentation, the method `name` that calls its twin
/// with the default control or options. It fails with the type that the crate's root calls `Error`.
#[proc_macro]
pub fn with_default(input: TokenStream) -> TokenStream {
    with_default::expand(syn::parse_macro_input!(input)).into()
}
