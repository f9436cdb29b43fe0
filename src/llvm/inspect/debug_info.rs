//! Where values come from in the source, and which variables hold them.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use rustc_hash::FxHashMap;

use super::demangle::demangle_path;
use crate::llvm::Value;

/// Metadata can be written so that a location is inlined at itself.
const MAX_FRAMES: usize = 256;

/// A place in the program's source, as debug info gives it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub(crate) struct Location {
    /// Absolute, or relative to `directory`.
    pub(crate) file: String,
    pub(crate) directory: String,
    pub(crate) line: u32,
    /// In bytes, from 1; 0 if unknown.
    pub(crate) column: u32,
}

/// One step in a chain of inlined calls.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Frame {
    /// The source function that `location` lies in.
    pub(crate) function: String,
    #[serde(flatten)]
    pub(crate) location: Location,
}

/// A variable of the source. Each inlined copy of a function has its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    pub(crate) name: String,
    /// Its declaration, then the calls through which that was inlined.
    pub(crate) frames: Vec<Frame>,
}

/// The source variables of one function, with the values that they hold at some point.
#[derive(Default)]
pub(crate) struct Variables {
    assignments: Vec<(Value, Variable)>,
    of_value: FxHashMap<Value, Vec<usize>>,
}

#[repr(C)]
struct Bytes(*const u8, usize);

#[repr(C)]
struct RawFrame {
    file: Bytes,
    directory: Bytes,
    function: Bytes,
    symbol: Bytes,
    line: u32,
    column: u32,
    inlined_at: Option<DebugLocation>,
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct DebugLocation(NonNull<c_void>);

type Visit = extern "C" fn(&mut Variables, Value, &Bytes, &RawFrame);

// SAFETY: these match bridge/inspect.cpp, to which `Variables` is opaque. Handles are live.
#[expect(improper_ctypes)]
unsafe extern "C" {
    safe fn hgvn_debug_location(instruction: Value) -> Option<DebugLocation>;
    safe fn hgvn_frame(location: DebugLocation, out: &mut MaybeUninit<RawFrame>);
    safe fn hgvn_each_variable(function: Value, context: &mut Variables, visit: Visit);
}

impl Bytes {
    fn text(&self) -> String {
        // SAFETY: only the bridge makes these, from strings of the live module.
        unsafe { super::text(self.0, self.1) }
    }
}

impl DebugLocation {
    fn read(self) -> RawFrame {
        let mut frame = MaybeUninit::uninit();
        hgvn_frame(self, &mut frame);
        // SAFETY: the bridge has filled it.
        unsafe { frame.assume_init() }
    }
}

impl RawFrame {
    fn location(&self) -> Option<Location> {
        let Self { file, directory, line, column, .. } = self;
        (*line > 0).then(|| Location {
            file: file.text(),
            directory: directory.text(),
            line: *line,
            column: *column,
        })
    }

    fn frame(&self) -> Option<Frame> {
        let location = self.location()?;
        let function = demangle_path(&self.symbol.text()).unwrap_or_else(|| self.function.text());
        Some(Frame { function, location })
    }

    /// This frame and its callers, less those that have no line.
    fn chain(&self) -> Vec<Frame> {
        let caller = |frame: &Self| frame.inlined_at.map(DebugLocation::read);
        let callers = std::iter::successors(caller(self), caller).take(MAX_FRAMES);
        self.frame().into_iter().chain(callers.filter_map(|each| each.frame())).collect()
    }
}

impl Value {
    /// Where an instruction is written. `None` for any other value.
    pub(crate) fn location(self) -> Option<Location> {
        self.raw_frame()?.location()
    }

    /// Where an instruction is written, then the calls through which it was inlined.
    pub(crate) fn frames(self) -> Vec<Frame> {
        self.raw_frame().map_or_else(Vec::new, |frame| frame.chain())
    }

    fn raw_frame(self) -> Option<RawFrame> {
        self.is_instruction().then(|| hgvn_debug_location(self))?.map(DebugLocation::read)
    }
}

impl Variables {
    /// Empty if `function` has no debug info, or keeps its variables in allocas.
    pub(crate) fn new(function: Value) -> Self {
        extern "C" fn visit(all: &mut Variables, value: Value, name: &Bytes, declared: &RawFrame) {
            let name = name.text().replace(char::is_control, "\u{fffd}");
            if !name.is_empty() {
                all.of_value.entry(value).or_default().push(all.assignments.len());
                all.assignments.push((value, Variable { name, frames: declared.chain() }));
            }
        }
        let mut variables = Self::default();
        hgvn_each_variable(function, &mut variables, visit);
        variables
    }

    /// Each time that a variable takes a value, in the order of the function's text.
    pub(crate) fn assignments(&self) -> impl Iterator<Item = (Value, &Variable)> + Clone {
        self.assignments.iter().map(|(value, variable)| (*value, variable))
    }

    /// The variables that hold `value`, in the order of the function's text.
    pub(crate) fn holding(&self, value: Value) -> impl Iterator<Item = &Variable> {
        self.of_value.get(&value).into_iter().flatten().map(|&index| &self.assignments[index].1)
    }

    /// What to call an argument or an instruction: the first of its least inlined variables.
    pub(crate) fn of(&self, value: Value) -> Option<&Variable> {
        let variables = self.holding(value).filter(|_| !value.is_constant_value());
        variables.min_by_key(|variable| variable.frames.len())
    }
}
