//! The `*_i64` calls: a copy of each export whose signature has the index type `Int`, with `i64` in
//! its place. A file of `src/ffi` includes its own, so that they see its private helpers.

use std::io::{Seek, Write};
use std::process::Command;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::{Item, ItemFn};

use crate::outputs::{Output, Result, read};

/// Each file's twins, in the order of `src/ffi/mod.rs`, and all of them as one source for cbindgen.
pub fn generate() -> Result<(Vec<Output>, String)> {
    let mut outputs = Vec::new();
    let mut all = String::from("/// The calls above that take indices, for 64-bit indices.\n");
    for item in parse("src/ffi/mod.rs")? {
        let Item::Mod(module) = item else { continue };
        let source = format!("src/ffi/{}.rs", module.ident);
        let twins: String = parse(&source)?.into_iter().filter_map(twin).collect();
        if !twins.is_empty() {
            let text = format!("// Generated from {source} by `make bindings`.\n{twins}");
            let path = format!("src/ffi/twins/{}.rs", module.ident);
            outputs.push(Output { path, text: formatted(&text)? });
            all += &twins;
        }
    }
    Ok((outputs, all))
}

fn parse(path: &str) -> Result<Vec<Item>> {
    Ok(syn::parse_file(&read(path)?).map_err(|error| format!("{path}: {error}"))?.items)
}

fn twin(item: Item) -> Option<String> {
    let Item::Fn(mut function @ ItemFn { sig: syn::Signature { abi: Some(_), .. }, .. }) = item
    else {
        return None;
    };
    let signature = function.sig.to_token_stream();
    if signature.to_string() == widened(signature).to_string() {
        return None;
    }
    function.attrs.retain(|attribute| !attribute.path().is_ident("doc"));
    function.sig.ident = format_ident!("{}_i64", function.sig.ident);
    Some(format!("{}\n", widened(function.to_token_stream())))
}

/// On tokens, not on the syntax tree, so as to reach the arguments of macros too.
fn widened(tokens: TokenStream) -> TokenStream {
    let widen = |token| match token {
        TokenTree::Ident(name) if name == "Int" => Ident::new("i64", name.span()).into(),
        TokenTree::Group(group) => Group::new(group.delimiter(), widened(group.stream())).into(),
        other => other,
    };
    tokens.into_iter().map::<TokenTree, _>(widen).collect()
}

fn formatted(source: &str) -> Result<String> {
    let mut input = tempfile::tempfile()?;
    input.write_all(source.as_bytes())?;
    input.rewind()?;
    let mut rustfmt = Command::new("rustfmt");
    rustfmt.args(["--edition=2024", "--config=fn_params_layout=Compressed,max_width=120"]);
    let output = rustfmt.stdin(input).output().map_err(|error| format!("rustfmt: {error}"))?;
    if !output.status.success() {
        return Err(format!("rustfmt: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

#[test]
fn only_an_export_that_takes_indices_has_a_twin() {
    let twin = |source| twin(syn::parse_str(source).unwrap()).map(|text| text.replace(' ', ""));
    let source = r#"extern "C" fn f(n: Int, m: Integer) { g!(Int::MAX, "Int") }"#;
    assert_eq!(
        twin(source).unwrap(),
        "extern\"C\"fnf_i64(n:i64,m:Integer){g!(i64::MAX,\"Int\")}\n"
    );
    assert_eq!(twin(r#"extern "C" fn f(n: i32) { Int::MAX; }"#), None);
    assert_eq!(twin("fn f(n: Int) {}"), None);
}
