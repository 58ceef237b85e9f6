//! Writes the Fortran module from the C header and the rules in `packaging/fortran`.

use std::collections::HashMap;

use crate::header::{self, Call, Typed};

const TEMPLATE: &str = include_str!("../../packaging/fortran/vmo.f90.in");
const RULES: &str = include_str!("../../packaging/fortran/arguments.txt");
const LINE_WIDTH: usize = 100;

/// The types of values, with their VMO_FIELD_*.
const FIELDS: [(&str, &str); 2] =
    [("real(c_double)", "VMO_FIELD_REAL"), ("complex(c_double_complex)", "VMO_FIELD_COMPLEX")];

/// What follows each parameter's name in one rule.
type Rule = HashMap<&'static str, &'static str>;

pub struct Module {
    pub text: String,
    /// How each generated procedure is called: its arguments in order, with their declarations.
    pub signatures: Vec<String>,
}

/// Panics if a call takes a pointer that no rule explains.
pub fn generate(text: &str) -> Module {
    let (calls, mut signatures) = (header::calls(text), Vec::new());
    let (mut declarations, mut interfaces, mut procedures) = (vec![], vec![], vec![]);
    for (name, value) in header::constants(text) {
        declarations.push(format!("  integer, parameter, public :: {name} = {value}"));
    }
    for handle in header::handles(text) {
        let component = "type(c_ptr), private :: pointer = c_null_ptr";
        declarations.push(format!("\n  type, public :: {handle}\n    {component}\n  end type"));
    }
    interfaces.extend(calls.iter().map(interface));
    for call in calls.iter().filter(|call| !call.name().ends_with("_i64")) {
        let (name, rules) = (call.name(), rules_of(call.name()));
        if rules[0].contains_key("by") {
            continue;
        }
        let widths = calls.iter().filter(|it| it.name().trim_end_matches("_i64") == name);
        let mut specifics = Vec::new();
        for (width, rule) in widths.flat_map(|width| rules.iter().map(move |rule| (width, rule))) {
            let has_values = width
                .parameters
                .iter()
                .any(|it| is_values(width, it) && rule.get(it.name) != Some(&"=-"));
            for field in &FIELDS[..if has_values { 2 } else { 1 }] {
                let specific = format!("{}_{}", &name["vmo_".len()..], specifics.len() + 1);
                let procedure = Procedure::new(width, rule, *field);
                signatures.push(format!("{name}({})", procedure.arguments().join("; ")));
                procedures.push(procedure.text(&specific));
                specifics.push(specific);
            }
        }
        let list = specifics.join(", ");
        declarations.push(format!(
            "\n  public :: {name}\n  interface {name}\n    module procedure {list}\n  end interface"
        ));
    }
    let module = TEMPLATE
        .replace("@DECLARATIONS@", &(declarations.join("\n") + "\n"))
        .replace("@INTERFACES@", &interfaces.join("\n"))
        .replace("@PROCEDURES@", &procedures.join("\n"));
    Module { text: module.lines().map(continued).collect(), signatures }
}

/// A call's rules; an empty one if it has none.
fn rules_of(name: &str) -> Vec<Rule> {
    let (mut rules, mut is_mine) = (Vec::<Rule>::new(), false);
    for word in RULES.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace)
    {
        if word.starts_with("vmo_") {
            is_mine = word == name;
            rules.extend(is_mine.then(Rule::new));
        } else if is_mine {
            let (parameter, rest) = word.split_at(word.find(['=', '?', '(', '!', '-']).unwrap());
            rules.last_mut().unwrap().insert(parameter, rest);
        }
    }
    rules.resize_with(rules.len().max(1), Rule::new);
    rules
}

/// Breaks a long line after its commas.
fn continued(line: &str) -> String {
    if line.len() <= LINE_WIDTH {
        return format!("{line}\n");
    }
    let end = line[..LINE_WIDTH - 1].rfind(", ").unwrap() + 2;
    format!("{}&\n{}", &line[..end], continued(&format!("        {}", &line[end..])))
}

fn scalar_type(base: &str) -> &'static str {
    match base {
        "int32_t" | "vmo_status" => "integer(c_int32_t)",
        "int64_t" | "uint64_t" => "integer(c_int64_t)",
        "double" => "real(c_double)",
        "float" => "real(c_float)",
        "char" => "character(kind=c_char)",
        "vmo_progress" | "vmo_allocator" | "vmo_deallocator" => "type(c_funptr)",
        _ => panic!("{base} has no Fortran type"),
    }
}

fn is_array(call: &Call, parameter: &Typed) -> bool {
    let rules = rules_of(call.name().trim_end_matches("_i64"));
    let shaped = |rule: &Rule| {
        rule.get(parameter.name).is_some_and(|it| it.trim_start_matches('?').starts_with('('))
    };
    parameter.base == "char" || rules.iter().any(shaped)
}

/// Whether this is an array that may be real or complex.
fn is_values(call: &Call, parameter: &Typed) -> bool {
    let has_field = call.parameters.iter().any(|it| it.name == "field");
    is_array(call, parameter)
        && (parameter.base == "void" || has_field && parameter.base == "double")
}

/// Whether the call just reads a number or a text.
fn is_pure(call: &Call) -> bool {
    matches!(call.returns.base, "int32_t" | "int64_t" | "double" | "char")
}

/// The first and the last words of a procedure.
fn keywords(call: &Call) -> (&'static str, &'static str) {
    match call.returns.base {
        "void" => ("subroutine", "subroutine"),
        _ if is_pure(call) => ("pure function", "function"),
        _ => ("function", "function"),
    }
}

fn intent(parameter: &Typed) -> &'static str {
    // Outputs are `inout` because an error leaves them as they were.
    if parameter.is_const { "intent(in)" } else { "intent(inout)" }
}

/// The C call as it is. An absent argument is NULL.
fn interface(call: &Call) -> String {
    let (name, (opening, closing)) = (call.name(), keywords(call));
    let names: Vec<_> = call.parameters.iter().map(|it| it.name).collect();
    let mut lines = vec!["import".to_string()];
    for it in &call.parameters {
        let (name, intent) = (it.name, intent(it));
        lines.push(match it.stars {
            0 => format!("{}, value, intent(in) :: {name}", scalar_type(it.base)),
            2 => format!("type(c_ptr), intent(inout) :: {name}"),
            _ if is_values(call, it) => format!("type(*), {intent}, optional :: {name}(*)"),
            _ if it.is_handle() || it.base == "void" => {
                format!("type(c_ptr), value, intent(in) :: {name}")
            }
            _ => {
                let shape = if is_array(call, it) { "(*)" } else { "" };
                format!("{}, {intent}, optional :: {name}{shape}", scalar_type(it.base))
            }
        });
    }
    match call.returns {
        Typed { base: "void", .. } => {}
        Typed { stars: 0, base, .. } => lines.push(format!("{} :: c_{name}", scalar_type(base))),
        _ => lines.push(format!("type(c_ptr) :: c_{name}")),
    }
    let (names, body) = (names.join(", "), lines.join("\n      "));
    format!(
        "\n    {opening} c_{name}({names}) bind(c, name='{name}')\n      {body}\n    end {closing}"
    )
}

/// An integer expression of a rule, in 64 bits.
fn wide(expression: &str) -> String {
    match expression.strip_prefix('#') {
        Some(rest) => {
            let (array, tail) = rest.split_at(rest.find('-').unwrap_or(rest.len()));
            format!("size({array}, kind=c_int64_t){tail}")
        }
        None => format!("int({expression}, c_int64_t)"),
    }
}

/// One specific procedure of a call's generic interface.
struct Procedure<'a> {
    call: &'a Call<'a>,
    /// Each with whether it is optional.
    dummies: Vec<(&'a str, bool)>,
    declarations: Vec<String>,
    locals: Vec<String>,
    assignments: Vec<String>,
    checks: Vec<String>,
    actuals: Vec<String>,
}

impl<'a> Procedure<'a> {
    fn new(call: &'a Call<'a>, rule: &Rule, (value_type, field): (&str, &str)) -> Self {
        let [declarations, locals, assignments, checks, actuals] = Default::default();
        let mut procedure =
            Self { call, dummies: vec![], declarations, locals, assignments, checks, actuals };
        for it in &call.parameters {
            let field = format!("={field}");
            let rule = rule.get(it.name).copied().unwrap_or(match it.name {
                "options" if it.is_const => "?",
                "base" => "?=1",
                "field" => &field,
                _ => "",
            });
            let (is_optional, rule) = (rule.starts_with('?'), rule.trim_start_matches('?'));
            let actual = match it.stars {
                _ if rule == "=-" => continue,
                0 => procedure.scalar(it, is_optional, rule.strip_prefix('=')),
                _ if it.is_handle() => procedure.handle(it, is_optional),
                _ if is_values(call, it) => procedure.pointer(it, value_type, is_optional, rule),
                _ => procedure.pointer(it, scalar_type(it.base), is_optional, rule),
            };
            procedure.actuals.push(format!("{}={actual}", it.name));
        }
        procedure
    }

    fn dummy(&mut self, name: &'a str, attributes: &str, is_optional: bool, shape: &str) {
        let optional = if is_optional { ", optional" } else { "" };
        self.dummies.push((name, is_optional));
        self.declarations.push(format!("{attributes}{optional} :: {name}{shape}"));
    }

    fn scalar(&mut self, it: &Typed<'a>, is_optional: bool, value: Option<&str>) -> String {
        let name = it.name;
        // A default integer would be too small for a seed or a number of bytes.
        if matches!(it.base, "double" | "uint64_t") || name == "bytes" {
            self.dummy(name, &format!("{}, intent(in)", scalar_type(it.base)), false, "");
            return name.into();
        }
        let local = if is_optional { format!("{name}_") } else { name.into() };
        if let Some(value) = value {
            self.locals.push(format!("integer(c_int64_t) :: {local}"));
            self.assignments.push(format!("{local} = {}", wide(value)));
        }
        if is_optional || value.is_none() {
            self.dummy(name, "integer, intent(in)", is_optional, "");
        }
        if is_optional {
            self.assignments.push(format!("if (present({name})) {local} = {name}"));
        }
        let number = if value.is_some() { local } else { wide(name) };
        if it.base == "int32_t" { format!("narrow({number})") } else { number }
    }

    fn handle(&mut self, it: &Typed<'a>, is_optional: bool) -> String {
        let name = it.name;
        self.dummy(name, &format!("type({}), {}", it.base, intent(it)), is_optional, "");
        if !is_optional {
            return format!("{name}%pointer");
        }
        self.locals.push(format!("type(c_ptr) :: {name}_"));
        self.assignments.push(format!("{name}_ = c_null_ptr"));
        self.assignments.push(format!("if (present({name})) {name}_ = {name}%pointer"));
        format!("{name}_")
    }

    fn pointer(&mut self, it: &Typed<'a>, kind: &str, is_optional: bool, rule: &str) -> String {
        let (name, call) = (it.name, self.call.name());
        assert!(
            is_optional || !rule.is_empty(),
            "{call} has no Fortran binding: {name} needs a rule"
        );
        let guard = if is_optional { format!("if (present({name})) ") } else { String::new() };
        let mut need = |label: &str, axis: &str, needed: &str, exactly: &str| {
            let (length, needed) = (format!("size({name}{axis}, kind=c_int64_t)"), wide(needed));
            self.checks.push(format!(
                "{guard}call need(status, '{label}{name}', {length}, {needed}{exactly})"
            ));
        };
        let extents = rule.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let shape = match extents.map(|extents| extents.split_once(';').ok_or(extents)) {
            None => "",
            Some(Err(length)) => {
                need("", "", length, "");
                "(:)"
            }
            Some(Ok((rows, columns))) => {
                need("a column of ", ", 1", rows, ", exactly=.true.");
                need("a row of ", ", 2", columns, "");
                "(:, :)"
            }
        };
        self.dummy(name, &format!("{kind}, {}", intent(it)), is_optional, shape);
        name.into()
    }

    /// The declarations of the arguments, in the order in which they are passed.
    fn arguments(&self) -> Vec<&str> {
        let mut arguments: Vec<_> = self.declarations.iter().map(String::as_str).collect();
        arguments.sort_by_key(|declaration| declaration.contains(", optional"));
        arguments
    }

    fn text(mut self, specific: &str) -> String {
        let (returns, (opening, closing)) = (self.call.returns, keywords(self.call));
        let invocation = format!("c_{}({})", returns.name, self.actuals.join(", "));
        let (result, ending) = match returns.base {
            "void" => {
                let emptied = format!("{}%pointer = c_null_ptr", self.dummies[0].0);
                (None, vec![format!("call {invocation}"), emptied])
            }
            "vmo_status" if !self.checks.is_empty() => {
                self.assignments.push("status = VMO_OK".into());
                let ending =
                    ["if (status /= VMO_OK) return".into(), format!("status = {invocation}")];
                (Some(("integer".into(), "status")), ending.into())
            }
            "vmo_status" => {
                (Some(("integer".into(), "status")), vec![format!("status = {invocation}")])
            }
            base if returns.is_handle() => (
                Some((format!("type({base})"), "made")),
                vec![format!("made%pointer = {invocation}")],
            ),
            base => {
                (Some((scalar_type(base).into(), "number")), vec![format!("number = {invocation}")])
            }
        };
        self.declarations.extend(result.iter().map(|(kind, name)| format!("{kind} :: {name}")));
        let result = result.map_or(String::new(), |(_, name)| format!(" result({name})"));
        self.dummies.sort_by_key(|&(_, is_optional)| is_optional);
        let dummies = self.dummies.iter().map(|dummy| dummy.0).collect::<Vec<_>>().join(", ");
        let lines =
            [self.declarations, self.locals, self.assignments, self.checks, ending].concat();
        let body = lines.join("\n    ");
        format!("\n  {opening} {specific}({dummies}){result}\n    {body}\n  end {closing}")
    }
}
