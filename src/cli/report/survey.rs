//! Runs the pass on each function of a module, and gathers what it does.

use std::ops::ControlFlow;

use inkwell::module::Module;

use super::body;
use super::describe::Describer;
use super::schema::{Body, Function, Status};
use crate::llvm::io::crash;
use crate::llvm::{AnalysisHost, Listing, Printer, Value, optimize};
use crate::model::Model;

/// How much a format needs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    Findings,
    Bodies,
    /// Also the bodies after the pass, and the reasons for each finding.
    Page,
}

pub(super) struct Surveyor<'module> {
    input: String,
    /// Prints the module that the pass rewrites.
    rewritten: Printer<'module>,
    /// Prints the untouched copy.
    printer: Printer<'module>,
    listing: Listing,
    host: AnalysisHost,
    model: Model,
    detail: Detail,
    /// Each with the function that has been rewritten.
    functions: Vec<(Function, Option<Value>)>,
}

impl<'module> Surveyor<'module> {
    pub(super) fn new(
        input: String,
        module: &'module Module<'_>,
        untouched: &'module Module<'_>,
        model: Model,
        detail: Detail,
    ) -> Self {
        let (rewritten, printer) = (Printer::new(module), Printer::new(untouched));
        Self {
            input,
            rewritten,
            printer,
            listing: Listing::new(untouched),
            host: AnalysisHost::new(module),
            model,
            detail,
            functions: Vec::new(),
        }
    }

    fn blank(&mut self, copy: Value, status: Status) -> Function {
        let (findings, classes, body, after) = Default::default();
        Function {
            name: self.printer.name(copy),
            demangled: copy.demangled(),
            input: self.input.clone(),
            status,
            findings,
            classes,
            body,
            after,
        }
    }

    pub(super) fn skip(&mut self, copy: Value) {
        let skipped = self.blank(copy, Status::Skipped);
        self.functions.push((skipped, None));
    }

    /// Rewrites `function`, and reports on it in terms of its untouched `copy`.
    pub(super) fn survey(&mut self, function: Value, copy: Value) {
        self.printer.enter(copy);
        let body = match self.detail {
            Detail::Findings => Body::default(),
            _ => body::of(copy, &mut self.printer, &self.listing),
        };
        if self.detail == Detail::Page {
            body::pin_numbers(function, copy, &mut self.printer);
        }
        let failure = format!("internal error in {}", self.printer.function_name(copy));
        let mut describer =
            Describer::new([function, copy], &mut self.rewritten, &mut self.printer, &self.listing);
        let outcome = crash::blame(&failure, || {
            optimize(function, self.model, self.host.analyses(), &mut |round| {
                describer.observe(round, self.model, self.detail == Detail::Page);
                ControlFlow::Continue(())
            })
        });
        self.host.analyses().forget(function);
        let (findings, classes) = describer.finish();
        let status = if outcome.incomplete { Status::Incomplete } else { Status::Complete };
        let described = Function { findings, classes, body, ..self.blank(copy, status) };
        self.functions.push((described, Some(function)));
    }

    pub(super) fn finish(mut self, module: &Module<'_>) -> Vec<Function> {
        if self.detail == Detail::Page {
            self.functions
                .iter()
                .filter_map(|&(_, function)| function)
                .for_each(body::name_new_values);
            let (mut printer, listing) = (Printer::new(module), Listing::new(module));
            for (described, function) in &mut self.functions {
                described.after = function
                    .map(|function| body::of(function, &mut printer, &listing))
                    .unwrap_or_default();
            }
        }
        self.functions.into_iter().map(|(described, _)| described).collect()
    }
}
