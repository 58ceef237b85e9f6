//! All that is generated from `src/ffi`.

use crate::outputs::{Output, Result, read};
use crate::{fortran, header, twins};

pub fn generate() -> Result<Vec<Output>> {
    let (mut outputs, twins) = twins::generate()?;
    let text = c_header(&twins)?;
    let module = fortran::generate(&text);
    let names: Vec<String> = header::calls(&text).iter().map(|call| call.name().into()).collect();
    let (_, procedures) = module.text.split_once("\ncontains\n").unwrap_or_default();
    if let Some(name) = names.iter().find(|name| !procedures.contains(&format!("c_{name}("))) {
        return Err(format!("{name} has no Fortran binding").into());
    }
    outputs.extend([
        Output::promises("packaging/symbols.txt", names)?,
        Output::promises("packaging/declarations.txt", header::declarations(&text))?,
        Output::promises("packaging/fortran/signatures.txt", module.signatures)?,
        Output { path: "include/vmo.f90".into(), text: module.text },
        Output { path: "include/vmo.h".into(), text },
    ]);
    Ok(outputs)
}

fn c_header(twins: &str) -> Result<String> {
    let manifest = read("Cargo.toml")?;
    let version = manifest.lines().find_map(|line| line.strip_prefix("version = \""));
    let numbers = version.ok_or("Cargo.toml has no version")?.split(['.', '-', '"']);
    let define = |(part, number)| format!("\n#define VMO_VERSION_{part} {number}");
    let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
    config.after_includes =
        Some(["MAJOR", "MINOR", "PATCH"].iter().zip(numbers).map(define).collect());
    let file = tempfile::Builder::new().suffix(".rs").tempfile()?;
    std::fs::write(&file, twins)?;
    let sources = cbindgen::Builder::new().with_src("src/ffi/mod.rs").with_src(&file);
    let mut header = Vec::new();
    sources.with_config(config).generate()?.write(&mut header);
    Ok(String::from_utf8(header)?.lines().map(parenthesised).collect())
}

/// A line of the header, with brackets round the value if it defines a negative constant.
fn parenthesised(line: &str) -> String {
    match line.split_once(" -").filter(|_| line.starts_with("#define ")) {
        Some((name, digits)) => format!("{name} (-{digits})\n"),
        None => format!("{line}\n"),
    }
}

#[test]
fn the_committed_bindings_are_current() {
    crate::outputs::enter_project().unwrap();
    let compared = generate().and_then(|files| crate::outputs::compare(&files, "make bindings"));
    compared.unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn names_follow_the_scheme_in_the_header() {
    let text = include_str!("../../include/vmo.h");
    for call in header::calls(text) {
        let (name, parameters) = (call.name(), &call.parameters);
        let made = parameters.last().filter(|it| it.stars == 2).map(|it| it.base);
        let taken = parameters.first().filter(|it| it.is_handle()).map(|it| it.base);
        let returned = call.returns.is_handle().then_some(call.returns.base);
        let Some(handle) = made.or(taken).or(returned) else {
            assert!(!header::handles(text).any(|it| name.starts_with(&format!("{it}_"))), "{name}");
            continue;
        };
        let rest = name.strip_prefix(handle).unwrap_or_else(|| panic!("{name} is of {handle}"));
        assert_eq!(rest.starts_with("_from_"), made.is_some() && made != taken, "{name}");
        assert!(!rest.starts_with("_num_") || call.returns.base == "int64_t", "{name}");
        if rest.starts_with("_get_") || rest.starts_with("_set_") {
            assert_eq!(parameters[0].is_const, rest.starts_with("_get_"), "{name}");
        }
    }
}
