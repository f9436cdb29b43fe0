//! Choosing functions.

use anyhow::ensure;
use inkwell::module::Module;
use inkwell::values::FunctionValue;
use rustc_hash::FxHashSet;

use super::lookup;
use crate::cli::console;
use crate::llvm::io;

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
    let mut named = FxHashSet::default();
    for name in names {
        let found = lookup::bodies_called(module, name);
        ensure!(!found.is_empty(), lookup::complaint(module, name, file));
        named.extend(found);
    }
    let wanted = |function: &_| names.is_empty() || named.contains(function);
    Ok(module.get_functions().filter(lookup::has_body).filter(wanted).collect())
}
