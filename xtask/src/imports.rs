//! Checks that the modules of `src/lib.rs` import only from those declared above them, and that the
//! files and subfolders of a folder do not import each other in a circle.
//!
//! A path counts wherever it stands, and is followed through re-exports to the file that defines
//! it. Tests may import anything. A method that one file adds to another's type is not seen.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, Visibility};

use crate::outputs::Result;

/// The names along a path. A module is known by those below its crate's root.
type Names = Vec<String>;

#[derive(Default)]
struct Module {
    children: Names,
    /// What each name that a `use` brings in stands for.
    names: BTreeMap<String, Names>,
    /// The paths that its own code depends on.
    paths: Vec<Names>,
}

struct Crate(BTreeMap<Names, Module>);

pub fn check() -> Result<()> {
    let mut faults = faults("src/lib.rs".as_ref())?;
    faults.extend(self::faults("src/bin/vmo/main.rs".as_ref())?);
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

fn faults(root: &Path) -> Result<Vec<String>> {
    let (mut tree, folder) = (Crate(BTreeMap::new()), root.with_file_name(""));
    tree.read(Names::new(), root, &folder)?;
    let (mut faults, layers) = (BTreeSet::new(), &tree.0[&Names::new()].children);
    let layer = |name: &String| layers.iter().position(|it| it == name);
    // For each folder, which of its members imports which. Its own file is the member "mod.rs".
    let mut imports: BTreeMap<PathBuf, BTreeSet<(String, String)>> = BTreeMap::new();
    for (from, module) in &tree.0 {
        for to in module.paths.iter().filter_map(|path| tree.resolve(from, path)) {
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            let [user, used] =
                [from, &to].map(|names| names.get(shared).cloned().unwrap_or("mod.rs".into()));
            if shared == 0 && root.ends_with("lib.rs") && !from.is_empty() {
                if layer(&used).is_none() || layer(&used) > layer(&user) {
                    faults.insert(format!(
                        "{} imports upwards from {}",
                        from.join("::"),
                        to.join("::")
                    ));
                }
            } else if user != used {
                let folder = folder.join(from[..shared].join("/"));
                imports.entry(folder).or_default().insert((user, used));
            }
        }
    }
    for (folder, imports) in &imports {
        let on_circles = imports.iter().filter(|(user, used)| reaches(imports, used, user));
        let listed: Names = on_circles.map(|(user, used)| format!("{user} -> {used}")).collect();
        if !listed.is_empty() {
            faults.insert(format!("{} has a circle: {}", folder.display(), listed.join(", ")));
        }
    }
    Ok(faults.into_iter().collect())
}

fn reaches(imports: &BTreeSet<(String, String)>, start: &String, goal: &String) -> bool {
    let (mut seen, mut stack) = (BTreeSet::new(), vec![start]);
    while let Some(member) = stack.pop() {
        let used = imports.iter().filter(|(user, _)| user == member).map(|(_, used)| used);
        stack.extend(used.filter(|&used| seen.insert(used)));
    }
    seen.contains(goal)
}

impl Crate {
    /// Reads a module's file, and those of its children in `folder`.
    fn read(&mut self, name: Names, file: &Path, folder: &Path) -> Result<()> {
        let source = crate::outputs::read(&file.to_string_lossy())?;
        let parsed = syn::parse_file(&source).map_err(|it| format!("{}: {it}", file.display()))?;
        let mut module = Module::default();
        for item in parsed.items.iter().filter(|item| !is_test(item)) {
            let mut found = Vec::new();
            paths(item.to_token_stream(), &[], &mut found);
            match item {
                Item::Mod(child) if child.content.is_none() => {
                    let (child, below) =
                        (child.ident.to_string(), folder.join(child.ident.to_string()));
                    let file = Some(below.join("mod.rs")).filter(|file| file.exists());
                    let file = file.unwrap_or(below.with_extension("rs"));
                    self.read([&name[..], std::slice::from_ref(&child)].concat(), &file, &below)?;
                    module.children.push(child);
                }
                Item::Use(import) => {
                    name_imports(&import.tree, &[], &mut module.names);
                    // Passing a name on is no dependence on it.
                    if matches!(import.vis, Visibility::Inherited) {
                        module.paths.extend(found);
                    }
                }
                _ => module.paths.extend(found),
            }
        }
        self.0.insert(name, module);
        Ok(())
    }

    /// The module that defines what `path` means in the module `from`, if that is in this crate.
    fn resolve(&self, from: &[String], path: &[String]) -> Option<Names> {
        let mut at = from.to_vec();
        for (step, name) in path.iter().enumerate() {
            let module = &self.0[&at];
            match name.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ if module.children.contains(name) => at.push(name.clone()),
                _ => {
                    return match module.names.get(name).filter(|target| target[0] != *name) {
                        Some(target) => self.resolve(&at, &[target, &path[step + 1..]].concat()),
                        None => (step > 0).then_some(at),
                    };
                }
            }
        }
        // To name an enclosing module, as `pub(in ...)` does, is to use nothing of it.
        (!from.starts_with(&at)).then_some(at)
    }
}

fn is_test(item: &Item) -> bool {
    let text = item.to_token_stream().to_string().replace(' ', "");
    let attributes = text.split(['{', ';']).next().unwrap_or_default();
    ["#[cfg(test)]", "#[cfg(all(test,", "#[test]"].iter().any(|it| attributes.contains(it))
}

/// Collects the paths of two names or more, with the braces of `use` multiplied out.
fn paths(tokens: TokenStream, prefix: &[String], found: &mut Vec<Names>) {
    let (mut path, mut colons) = (Names::new(), 0);
    // The prefix goes before the first name of each item in a list, and not before `as NAME`.
    let mut pending = prefix;
    for token in tokens.into_iter().map(Some).chain([None]) {
        match &token {
            Some(TokenTree::Punct(mark)) if mark.as_char() == ':' => {
                colons += 1;
                continue;
            }
            Some(TokenTree::Ident(name)) if colons == 2 => path.push(name.to_string()),
            Some(TokenTree::Group(list)) if colons == 2 && list.delimiter() == Delimiter::Brace => {
                paths(list.stream(), &std::mem::take(&mut path), found);
            }
            _ => {
                found.extend(Some(std::mem::take(&mut path)).filter(|path| path.len() > 1));
                match token {
                    Some(TokenTree::Ident(name)) => {
                        path = [std::mem::take(&mut pending), &[name.to_string()]].concat();
                    }
                    Some(TokenTree::Punct(mark)) if mark.as_char() == ',' => pending = prefix,
                    Some(TokenTree::Group(group)) => paths(group.stream(), &[], found),
                    _ => {}
                }
            }
        }
        colons = 0;
    }
}

fn name_imports(tree: &syn::UseTree, prefix: &[String], names: &mut BTreeMap<String, Names>) {
    let path = |last: &syn::Ident| [prefix, &[last.to_string()]].concat();
    match tree {
        syn::UseTree::Path(it) => name_imports(&it.tree, &path(&it.ident), names),
        syn::UseTree::Group(it) => it.items.iter().for_each(|it| name_imports(it, prefix, names)),
        syn::UseTree::Name(it) => drop(names.insert(it.ident.to_string(), path(&it.ident))),
        syn::UseTree::Rename(it) => drop(names.insert(it.rename.to_string(), path(&it.ident))),
        syn::UseTree::Glob(_) => {}
    }
}

#[test]
fn upward_imports_and_circles_are_found_through_re_exports() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("high")).unwrap();
    let faults = |low: &str, second: &str| {
        for (name, text) in [
            ("lib.rs", "mod low; mod high; pub use high::First;"),
            ("low.rs", low),
            ("high/mod.rs", "mod first; mod second; pub use first::First;"),
            ("high/first.rs", "use {std::fmt, super::second::f}; use crate::low::{self, X};"),
            ("high/second.rs", second),
        ] {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        faults(&folder.path().join("lib.rs")).unwrap().join("\n")
    };
    assert_eq!(faults("#[cfg(test)] mod tests { use crate::First; }", "pub(super) fn f() {}"), "");
    assert_eq!(faults("use crate::{First as F};", ""), "low imports upwards from high::first");
    let circle = faults("", "fn f() { assert!(super::First::is_set()) }");
    assert!(circle.ends_with("high has a circle: first -> second, second -> first"), "{circle}");
}
