//! Loading IR text.

use std::ffi::CStr;

use anyhow::{Context as _, anyhow};
use inkwell::context::Context;
use inkwell::module::Module;

use super::scan::{MAX_NESTING, scan};
use super::syntax_error::{SyntaxError, lines};
use super::verify::admit;
use super::{encoding, foreign};
use crate::llvm::io::{self, ParseError};

pub(super) fn load<'context>(
    context: &'context Context,
    identifier: &CStr,
    bytes: Vec<u8>,
) -> anyhow::Result<Module<'context>> {
    let name = identifier.to_string_lossy();
    let mut text = encoding::clean(bytes).with_context(|| format!("cannot read {name}"))?;
    if let Err(offset) = scan(&mut text) {
        let message = format!("nested deeper than the limit of {MAX_NESTING}");
        return Err(SyntaxError::at(&name, &text, offset, &message, None).into());
    }
    let module = io::parse(context, identifier, &mut text).map_err(|error| match error {
        ParseError { message, position: Some((line, column)) } => {
            let start: usize = lines(&text).take(line).map(|line| line.len() + 1).sum();
            let advice = foreign::advice_on_text(&name, &text).or(advice_on_message(&message));
            SyntaxError::at(&name, &text, (start + column).min(text.len()), &message, advice).into()
        }
        ParseError { message, position: None } => anyhow!("cannot read {name}: {message}"),
    })?;
    drop(text);
    admit(&module, &name)?;
    Ok(module)
}

fn advice_on_message(message: &str) -> Option<&'static str> {
    message.contains("no longer supported").then_some(
        "this text is from an older LLVM; convert it with that version's llvm-as, as old bitcode \
         always loads",
    )
}
