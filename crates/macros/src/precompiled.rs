//! The expansion of `#[precompiled]`.
//!
//! The body moves to a private function `generic_<name>`. The function that is left declares a type
//! that stands for that one, and calls the pointer that the ring chooses for it.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Error, FnArg, Generics, ImplItem, Item, ItemFn, ItemImpl, Pat, Result, Type};

pub(crate) fn expand(item: Item) -> Result<TokenStream> {
    match item {
        Item::Fn(function) => split(&function, &function.sig.generics, None),
        Item::Impl(block) => expand_methods(block),
        _ => Err(Error::new_spanned(item, "expected a function or an `impl` block")),
    }
}

fn expand_methods(mut block: ItemImpl) -> Result<TokenStream> {
    for item in &mut block.items {
        let ImplItem::Fn(method) = item else { continue };
        let is_marker = |attribute: &Attribute| attribute.path().is_ident("precompiled");
        if let Some(marker) = method.attrs.iter().position(is_marker) {
            method.attrs.remove(marker);
            let function = syn::parse2(method.to_token_stream())?;
            *item = ImplItem::Verbatim(split(&function, &block.generics, Some(&block.self_ty))?);
        }
    }
    Ok(block.into_token_stream())
}

/// `generics` has the ring as its only parameter. `owner` is the type of a method's `impl` block.
fn split(function: &ItemFn, generics: &Generics, owner: Option<&Type>) -> Result<TokenStream> {
    let ItemFn { attrs, vis, sig, block } = function;
    let (Some(ring), 1) = (generics.type_params().next(), generics.params.len()) else {
        return Err(Error::new_spanned(generics, "expected one type parameter, the ring"));
    };
    let (ring, name, output) = (&ring.ident, format_ident!("generic_{}", sig.ident), &sig.output);
    let (mut arguments, mut types) = (Vec::new(), Vec::new());
    let mut outer = sig.clone();
    for input in &mut outer.inputs {
        match input {
            FnArg::Receiver(receiver) => {
                arguments.push(receiver.self_token.to_token_stream());
                types.push(receiver.ty.clone());
            }
            FnArg::Typed(typed) => {
                let Pat::Ident(pattern) = &mut *typed.pat else {
                    return Err(Error::new_spanned(&typed.pat, "expected a name"));
                };
                pattern.mutability = None;
                arguments.push(pattern.to_token_stream());
                types.push(typed.ty.clone());
            }
        }
    }
    let pointer = with_self_as(quote!(fn(#(#types),*) #output), &owner.to_token_stream());
    let path = match owner {
        Some(owner) => quote!(<#owner>::#name),
        None => quote!(#name::<#ring>),
    };
    let copies = [
        (quote!(for_rationals), quote!(Rationals)),
        (quote!(for_prime_field), quote!(PrimeField)),
        (quote!(for_dyn_field), quote!(DynField)),
    ];
    let copies = copies.map(|(method, field)| {
        let function =
            quote!(<Self as ::multirees_rings::precompiled::Function<::multirees_rings::#field>>);
        quote!(#[inline(never)] fn #method() -> #function::Pointer { #function::generic() })
    });
    let mut inner = sig.clone();
    inner.ident = name;
    // An attribute that rewrites the body goes with the body.
    let (on_body, on_entry): (Vec<_>, Vec<_>) =
        attrs.iter().partition(|attribute| attribute.path().is_ident("interruptible"));
    Ok(quote! {
        #(#on_entry)* #vis #outer {
            struct Entry;
            impl #generics ::multirees_rings::precompiled::Function<#ring> for Entry {
                type Pointer = #pointer;
                fn generic() -> Self::Pointer { #path }
            }
            impl ::multirees_rings::precompiled::Precompiled for Entry { #(#copies)* }
            <#ring as ::multirees_rings::Ring>::choose::<Entry>()(#(#arguments),*)
        }

        #(#on_body)* #inner #block
    })
}

/// Inside the declarations for the pointer, `Self` would mean another type.
fn with_self_as(tokens: TokenStream, owner: &TokenStream) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(name) if name == "Self" => owner.clone(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), with_self_as(group.stream(), owner)).into_token_stream()
        }
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}
