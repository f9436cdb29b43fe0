//! Choosing functions.

use anyhow::{bail, ensure};
use inkwell::module::Module;
use inkwell::values::FunctionValue;
use rustc_hash::FxHashSet;

use crate::cli::console;
use crate::llvm::{Printer, io};

const MAX_SUGGESTIONS: usize = 5;

/// The functions with a body that were asked for.
pub(in crate::cli) struct Selection<'context> {
    pub(in crate::cli) functions: Vec<FunctionValue<'context>>,
    /// Those left alone because they are `optnone`.
    pub(in crate::cli) skipped: Vec<FunctionValue<'context>>,
}

impl<'context> Selection<'context> {
    pub(super) fn of(functions: Vec<FunctionValue<'context>>) -> Self {
        let (skipped, functions) =
            functions.into_iter().partition(|&function| io::is_optnone(function));
        Self { functions, skipped }
    }

    /// Says in one line why functions were left alone, if any were.
    pub(in crate::cli) fn note_skipped(&self) {
        let total = self.skipped.len() + self.functions.len();
        let what = match self.skipped.len() {
            0 => return,
            count if count == total => "nothing was done: every function is".to_owned(),
            count => format!("skipped {count} of {total} functions for being"),
        };
        console::note(format_args!(
            "{what} optnone, as from clang -O0; --prepare lifts that and promotes allocas"
        ));
    }
}

/// The functions called `names`, or with no names all that have a body, in the module's order.
pub(super) fn defined<'context>(
    module: &Module<'context>,
    names: &[String],
    file: &str,
) -> anyhow::Result<Vec<FunctionValue<'context>>> {
    let named = names.iter().map(|name| find(module, name, file));
    let named: FxHashSet<_> = named.collect::<anyhow::Result<_>>()?;
    let wanted = |function: &_| names.is_empty() || named.contains(function);
    Ok(module.get_functions().filter(has_body).filter(wanted).collect())
}

fn has_body(function: &FunctionValue<'_>) -> bool {
    function.get_first_basic_block().is_some()
}

/// Takes a bare name, or one as LLVM prints it: `@f`, `@"a b"`, `@0`.
fn find<'context>(
    module: &Module<'context>,
    name: &str,
    file: &str,
) -> anyhow::Result<FunctionValue<'context>> {
    let bare = name.strip_prefix('@').unwrap_or(name);
    let spelled = format!("@{bare}");
    let mut printer = Printer::new(module);
    let found = (module.get_function(name).or_else(|| module.get_function(bare)))
        .or_else(|| module.get_functions().find(|&each| printer.name(each.into()) == spelled));
    let Some(function) = found else {
        let defined = module.get_functions().filter(has_body);
        let defined = defined.map(|function| printer.name(function.into())).collect();
        bail!("{file} has no function {spelled}{}", suggest(bare, defined));
    };
    ensure!(has_body(&function), "{file} only declares {spelled}: it has no body there");
    Ok(function)
}

/// Names that contain `name`, as its mangled forms do, or else the first few.
fn suggest(name: &str, defined: Vec<String>) -> String {
    let name = name.to_lowercase();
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
