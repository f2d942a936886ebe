#![doc = include_str!("../README.md")]

mod interruptible;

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
