//! What the generated C header declares.

use std::fmt;

/// A function's parameter, or the function itself with its return type.
#[derive(Clone, Copy)]
pub struct Typed<'a> {
    pub name: &'a str,
    /// The type without `const` and stars.
    pub base: &'a str,
    pub is_const: bool,
    pub stars: usize,
}

impl<'a> Typed<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let mut words = text.split([' ', '\n', '*']).filter(|word| !word.is_empty()).rev();
        let (name, base) = (words.next()?, words.next()?);
        Some(Self {
            name,
            base,
            is_const: words.next().is_some(),
            stars: text.matches('*').count(),
        })
    }

    pub fn is_handle(&self) -> bool {
        self.stars > 0 && self.base.starts_with("vmo_")
    }
}

impl fmt::Display for Typed<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let qualifier = if self.is_const { "const " } else { "" };
        write!(out, "{qualifier}{} {}{}", self.base, "*".repeat(self.stars), self.name)
    }
}

pub struct Call<'a> {
    pub returns: Typed<'a>,
    pub parameters: Vec<Typed<'a>>,
}

impl<'a> Call<'a> {
    pub fn name(&self) -> &'a str {
        self.returns.name
    }
}

pub fn calls<'a>(text: &'a str) -> Vec<Call<'a>> {
    let parse = |mut paragraph: &'a str| {
        while paragraph.starts_with("//") {
            paragraph = paragraph.split_once('\n')?.1;
        }
        let (head, list) = paragraph.strip_suffix(");")?.split_once('(')?;
        let parameters = list.split(',').filter_map(Typed::parse).collect();
        Some(Call { returns: Typed::parse(head)?, parameters })
    };
    let (_, functions) = text.split_once("extern \"C\" {").unwrap();
    functions.split("\n\n").filter_map(parse).collect()
}

/// The name and the value of each constant.
pub fn constants(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let defined = text.lines().filter_map(|line| line.strip_prefix("#define ")?.split_once(' '));
    defined.map(|(name, value)| (name, value.trim_matches(['(', ')'])))
}

/// Each declaration on a line of its own. The version, which moves, is left out.
pub fn declarations(text: &str) -> Vec<String> {
    let constants = constants(text).filter(|(name, _)| !name.starts_with("VMO_VERSION_"));
    let types = text.lines().filter(|line| line.starts_with("typedef "));
    let signature = |call: &Call| {
        let parameters: Vec<_> = call.parameters.iter().map(Typed::to_string).collect();
        format!("{}({});", call.returns, parameters.join(", "))
    };
    (constants.map(|(name, value)| format!("#define {name} {value}")))
        .chain(types.map(String::from))
        .chain(calls(text).iter().map(signature))
        .collect()
}

pub fn handles(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(|line| line.strip_prefix("typedef struct ")?.split(' ').next())
}
