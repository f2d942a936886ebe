//! The expansion of `with_default!`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, PatType, Result, Token, Type, parenthesized};

pub(crate) struct Twins {
    attributes: Vec<Attribute>,
    name: Ident,
    twin: Ident,
    arguments: Punctuated<PatType, Token![,]>,
    output: Type,
}

impl Parse for Twins {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let attributes = Attribute::parse_outer(input)?;
        let (name, twin) = (input.parse()?, input.parse()?);
        let list;
        parenthesized!(list in input);
        let arguments = Punctuated::parse_terminated(&list)?;
        input.parse::<Token![->]>()?;
        Ok(Self { attributes, name, twin, arguments, output: input.parse()? })
    }
}

pub(crate) fn expand(Twins { attributes, name, twin, arguments, output }: Twins) -> TokenStream {
    let names = arguments.iter().map(|argument| &argument.pat);
    quote! {
        #(#attributes)*
        pub fn #name(&self, #arguments) -> ::std::result::Result<#output, crate::Error> {
            self.#twin(#(#names,)* &Default::default())
        }
    }
}
