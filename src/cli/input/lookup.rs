//! Finding functions by the names that people type.

use inkwell::module::Module;
use inkwell::values::FunctionValue;

use crate::llvm::{Printer, Value};

const MAX_SUGGESTIONS: usize = 5;

pub(super) fn has_body(function: &FunctionValue<'_>) -> bool {
    function.get_first_basic_block().is_some()
}

/// The function whose symbol is `name`, or else those that the source calls so.
pub(super) fn bodies_called<'context>(
    module: &Module<'context>,
    name: &str,
) -> Vec<FunctionValue<'context>> {
    match by_symbol(module, name).filter(has_body) {
        Some(function) => vec![function],
        None => by_source_name(module.get_functions().filter(has_body), name),
    }
}

/// Why [`bodies_called`] found nothing.
pub(super) fn complaint(module: &Module<'_>, name: &str, file: &str) -> String {
    let bare = name.strip_prefix('@').unwrap_or(name);
    if by_symbol(module, name).is_some() || !by_source_name(module.get_functions(), name).is_empty()
    {
        return format!("{file} only declares @{bare}: it has no body there");
    }
    let mut printer = Printer::new(module);
    let defined = module.get_functions().filter(has_body).map(Value::from);
    let defined = defined.map(|each| each.demangled().unwrap_or_else(|| printer.name(each)));
    format!("{file} has no function @{bare}{}", suggest(bare, defined.collect()))
}

/// Takes a bare symbol, or one as LLVM prints it: `@f`, `@"a b"`, `@0`.
fn by_symbol<'context>(module: &Module<'context>, name: &str) -> Option<FunctionValue<'context>> {
    let bare = name.strip_prefix('@').unwrap_or(name);
    let spelled = format!("@{bare}");
    let mut printer = Printer::new(module);
    (module.get_function(name).or_else(|| module.get_function(bare)))
        .or_else(|| module.get_functions().find(|&each| printer.name(each.into()) == spelled))
}

/// The functions that `name` fits best. Overloads and instances of a template fit equally well.
fn by_source_name<'context>(
    functions: impl Iterator<Item = FunctionValue<'context>>,
    name: &str,
) -> Vec<FunctionValue<'context>> {
    let wanted = without_spaces(name);
    let fits = functions.filter_map(|each| Some((distance(each.into(), &wanted)?, each)));
    let fits: Vec<_> = fits.collect();
    let best = fits.iter().map(|&(distance, _)| distance).min();
    fits.into_iter().filter(|fit| Some(fit.0) == best).map(|(_, function)| function).collect()
}

/// How much of the function's name `wanted` leaves out, if it fits at all. For
/// `int geo::max<int>(int, int)` these fit, each worse than the last: all of it,
/// `geo::max<int>(int, int)`, `geo::max<int>`, `geo::max`, and then those without `geo::`.
fn distance(function: Value, wanted: &str) -> Option<usize> {
    let whole = without_spaces(&function.demangled()?);
    let path = without_spaces(&function.demangled_path()?);
    let signature = &whole[whole.find(&path).unwrap_or(0)..];
    let forms = [&whole, signature, &path, &without_type_arguments(&path)];
    let unqualified = |form: &&str| form.strip_suffix(wanted).is_some_and(|to| to.ends_with("::"));
    (forms.iter().position(|&form| form == wanted))
        .or_else(|| Some(forms.len() + forms.iter().position(unqualified)?))
}

fn without_spaces(name: &str) -> String {
    name.split_whitespace().collect()
}

/// `a::B<int>::f` gives `a::B::f`. Rust's `<a::B<u8>>::f::<u8>` does too.
fn without_type_arguments(path: &str) -> String {
    let (mut plain, mut depth) = (String::new(), 0_usize);
    for character in path.strip_prefix('<').unwrap_or(path).chars() {
        match character {
            '<' if !plain.trim_end_matches('<').ends_with("operator") => depth += 1,
            '>' if depth > 0 || path.starts_with('<') => depth = depth.saturating_sub(1),
            _ if depth == 0 => plain.push(character),
            _ => {}
        }
    }
    plain.trim_end_matches("::").to_owned()
}

/// Names that contain `name`, or else the first few.
fn suggest(name: &str, defined: Vec<String>) -> String {
    let name = name.split('(').next().unwrap_or(name).to_lowercase();
    let contains_name =
        |each: &String| name.split("::").all(|part| each.to_lowercase().contains(part));
    let (similar, others): (Vec<_>, _) = defined.into_iter().partition(contains_name);
    let (lead, mut names) = match similar.is_empty() {
        true if others.is_empty() => return String::new(),
        true => ("it defines", others),
        false => ("similar names:", similar),
    };
    let more = match names.len().saturating_sub(MAX_SUGGESTIONS) {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    names.truncate(MAX_SUGGESTIONS);
    format!("; {lead} {}{more}", names.join(", "))
}
