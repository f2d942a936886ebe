//! The expansion of `#[interruptible]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{FnArg, ItemFn, Pat};

pub(crate) fn expand(function: ItemFn) -> syn::Result<TokenStream> {
    let ItemFn { attrs, vis, sig, block } = function;
    let Some(control) = sig.inputs.iter().find_map(control_in) else {
        return Err(syn::Error::new_spanned(sig, "expected an argument `control` or `options`"));
    };
    let output = &sig.output;
    Ok(quote! {
        #(#attrs)* #vis #sig {
            #control.run(|| #output #block)?
        }
    })
}

fn control_in(argument: &FnArg) -> Option<TokenStream> {
    let FnArg::Typed(typed) = argument else { return None };
    let Pat::Ident(pattern) = &*typed.pat else { return None };
    let name = &pattern.ident;
    match name.to_string().as_str() {
        "control" => Some(quote!(#name)),
        "options" => Some(quote!(#name.control)),
        _ => None,
    }
}
