//! Finding values by the names that people type.

use anyhow::anyhow;

use crate::cli::console;
use crate::llvm::inspect::Variables;
use crate::llvm::{Printer, Value};

/// How many names of each sort an error lists.
const MAX_LISTED: usize = 40;

struct Lookup {
    /// The arguments and the instructions with a result, each as LLVM prints it.
    values: Vec<(String, Value)>,
    variables: Variables,
}

/// A constant has the type of the other value, unless it is written with one.
pub(super) fn find(
    function: Value,
    printer: &mut Printer<'_>,
    names: [&str; 2],
) -> anyhow::Result<[Value; 2]> {
    let instructions: Vec<Value> =
        function.outline().into_iter().flat_map(|block| block.instructions).collect();
    let values = function
        .parameters()
        .into_iter()
        .chain(instructions.iter().copied())
        .filter(|value| value.has_result());
    let lookup = Lookup {
        values: values.map(|value| (printer.name(value), value)).collect(),
        variables: Variables::new(function),
    };
    let typed = names.map(|name| {
        // `7` is the value `%7` only if no instruction has the constant.
        let mut constants =
            instructions.iter().flat_map(|it| it.inputs()).filter(|it| it.is_constant_value());
        let is_constant = (name.starts_with(|c: char| c.is_ascii_digit())
            || ["true", "false", "null"].contains(&name))
            && constants.any(|it| printer.name(it) == name);
        (!is_constant)
            .then(|| lookup.local(name, printer).or_else(|| function.parse_constant(name, None)))?
    });
    let [first, second] = [0, 1].map(|at| {
        let mut examples = typed[1 - at]
            .into_iter()
            .chain(lookup.values.iter().map(|&(_, value)| value).take(MAX_LISTED));
        let constant = || examples.find_map(|like| function.parse_constant(names[at], Some(like)));
        typed[at].or_else(constant).ok_or_else(|| lookup.complaint(names[at]))
    });
    Ok([first?, second?])
}

impl Lookup {
    /// By its name in the IR, with or without `%`, or else by a variable that holds it.
    fn local(&self, name: &str, printer: &mut Printer<'_>) -> Option<Value> {
        let bare = name.strip_prefix('%').unwrap_or(name);
        let spelled = |form: &String| {
            self.values.iter().find(|(own, _)| own == form).map(|&(_, value)| value)
        };
        [format!("%{bare}"), format!("%\"{bare}\"")]
            .iter()
            .find_map(spelled)
            .or_else(|| self.variable(name, printer))
    }

    /// `x` is the last value that the variable takes, and `x@7` the last that it takes up to line 7.
    fn variable(&self, name: &str, printer: &mut Printer<'_>) -> Option<Value> {
        let (name, line) = name
            .rsplit_once('@')
            .and_then(|(name, line)| Some((name, Some(line.parse::<u32>().ok()?))))
            .unwrap_or((name, None));
        let assignments =
            self.variables.assignments().filter(|(_, variable)| variable.name == name);
        let depth = assignments.clone().map(|(_, variable)| variable.frames.len()).min()?;
        let mut values: Vec<(Value, u32)> = assignments
            .filter(|(_, variable)| variable.frames.len() == depth)
            .map(|(value, variable)| {
                (
                    value,
                    value
                        .frames()
                        .last()
                        .or(variable.frames.last())
                        .map_or(0, |frame| frame.location.line),
                )
            })
            .collect();
        values.dedup();
        if let Some(line) = line {
            return values
                .into_iter()
                .filter(|&(_, own)| own <= line)
                .max_by_key(|&(_, own)| own)
                .map(|(value, _)| value);
        }
        let &(last, _) = values.last()?;
        if values.len() > 1 {
            let all = listed(
                values
                    .iter()
                    .map(|&(value, line)| format!("{} (line {line})", printer.name(value))),
            );
            console::note(format_args!(
                "`{name}` takes the values {all}; this is about the last, and `{name}@LINE` names another"
            ));
        }
        Some(last)
    }

    fn complaint(&self, name: &str) -> anyhow::Error {
        let mut variables: Vec<&str> =
            self.variables.assignments().map(|(_, variable)| variable.name.as_str()).collect();
        variables.sort_unstable();
        variables.dedup();
        let variables = match variables[..] {
            [] => String::new(),
            _ => format!("\nits variables: {}", listed(variables.into_iter().map(str::to_owned))),
        };
        let values = listed(self.values.iter().map(|(name, _)| name.clone()));
        anyhow!(
            "the function has no value `{name}`: expected an argument, an instruction, a variable or a constant{variables}\nits values: {values}"
        )
    }
}

fn listed(mut names: impl Iterator<Item = String>) -> String {
    let shown = names.by_ref().take(MAX_LISTED).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
