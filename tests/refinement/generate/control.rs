//! Control flow, and the phis that carry the variables through it.

use std::fmt::Write;
use std::mem::take;

use fastrand::Rng;

use super::{BOOL, Generator, I32, VARIABLES, chance, pick};

/// Blocks are numbered so that each reachable one is reached from a lower one.
#[derive(Default)]
struct Block {
    successors: Vec<usize>,
    /// Ends in an `invoke`, whose second successor is a landing pad.
    invokes: bool,
    is_pad: bool,
    /// Each phi's name and variable.
    phis: Vec<(String, usize)>,
    code: String,
    /// The label under which the code ends.
    last_label: String,
    /// The variables at the end.
    variables: Vec<String>,
    /// The value that the first variable takes on the normal edge of the `invoke`.
    invoked: Option<String>,
}

/// Any graph at all: irreducible, with critical and repeated edges, and unreachable blocks.
fn graph(rng: &mut Rng, most: usize) -> Vec<Block> {
    let count = rng.usize(2..=most);
    let loops = pick(rng, &[0, 20, 40]);
    let mut blocks: Vec<Block> = (0..count).map(|_| Block::default()).collect();
    for at in 0..count - 1 {
        let ahead = |rng: &mut Rng| rng.usize(at + 1..count.min(at + 4));
        let next_is_reached = blocks.iter().any(|block| block.successors.contains(&(at + 1)));
        let first = if next_is_reached || chance(rng, 3) { ahead(rng) } else { at + 1 };
        let mut successors = vec![first];
        match rng.u32(..20) {
            _ if at > 0 && chance(rng, loops) => successors.push(rng.usize(1..=at)),
            0..=10 => successors.push(rng.usize((at + 2).min(count - 1)..count.min(at + 4))),
            11..=12 => successors.extend((0..rng.u32(2..=4)).map(|_| ahead(rng))),
            13 => {
                successors.push(blocks.len());
                blocks[at].invokes = true;
                blocks.push(Block { successors: vec![ahead(rng)], is_pad: true, ..<_>::default() });
            }
            _ => {}
        }
        blocks[at].successors = successors;
    }
    blocks
}

fn predecessors(blocks: &[Block], target: usize) -> Vec<usize> {
    let edges = blocks.iter().enumerate().flat_map(|(from, block)| {
        block.successors.iter().filter(move |&&to| to == target).map(move |_| from)
    });
    edges.collect()
}

/// The blocks that can be reached without passing through `avoided`, breadth first.
fn reachable(blocks: &[Block], avoided: Option<usize>) -> Vec<usize> {
    let mut found = vec![0];
    let mut next = 0;
    while let Some(&block) = found.get(next) {
        next += 1;
        for &successor in &blocks[block].successors {
            if Some(block) != avoided && !found.contains(&successor) {
                found.push(successor);
            }
        }
    }
    found
}

/// The nearest dominator among the blocks written so far, or else the entry.
fn dominator(blocks: &[Block], written: &[usize], target: usize) -> usize {
    let cuts_off = |&block: &usize| !reachable(blocks, Some(block)).contains(&target);
    written.iter().copied().rfind(cuts_off).unwrap_or(0)
}

impl Generator {
    pub(super) fn body(&mut self) -> String {
        let mut blocks = graph(&mut self.noise, if self.style.regions == 100 { 2 } else { 11 });
        let mut order = reachable(&blocks, None);
        let unreachable: Vec<_> = (0..blocks.len()).filter(|at| !order.contains(at)).collect();
        order.extend(unreachable);
        for (position, &at) in order.iter().enumerate() {
            if at == 0 {
                self.allocate();
                self.initialise_variables();
            } else {
                self.variables =
                    blocks[dominator(&blocks, &order[..position], at)].variables.clone();
                blocks[at].phis = self.phis(predecessors(&blocks, at).len());
            }
            self.fill(at, &mut blocks[at]);
        }
        let mut text = String::new();
        for (at, block) in blocks.iter().enumerate() {
            writeln!(text, "b{at}:").unwrap();
            for (name, variable) in &block.phis {
                let incoming = predecessors(&blocks, at).into_iter().map(|from| {
                    let invoked = blocks[from].invoked.as_ref();
                    let value = invoked.filter(|_| *variable == 0 && !block.is_pad);
                    format!(
                        "[ {}, %{} ]",
                        value.unwrap_or(&blocks[from].variables[*variable]),
                        blocks[from].last_label
                    )
                });
                let ty = VARIABLES[variable % VARIABLES.len()].0;
                let incoming = incoming.collect::<Vec<_>>().join(", ");
                writeln!(text, "  {name} = phi {ty} {incoming}").unwrap();
            }
            text += &block.code;
        }
        text
    }

    /// Gives some variables a phi. The others keep the value that they have in the dominator.
    fn phis(&mut self, edges: usize) -> Vec<(String, usize)> {
        let rate = [0, 3, self.style.phis][edges.min(2)];
        let mut phis = Vec::new();
        for variable in 0..VARIABLES.len() {
            if chance(&mut self.noise, rate) {
                let copies = if self.style.twins > 0 { 2 } else { 1 };
                for index in [variable, variable + VARIABLES.len()].into_iter().take(copies) {
                    self.variables[index] = self.fresh_name();
                    phis.push((self.variables[index].clone(), index));
                }
            }
        }
        phis
    }

    fn fill(&mut self, at: usize, block: &mut Block) {
        self.label = format!("b{at}");
        if block.is_pad {
            self.value("landingpad { ptr, i32 } cleanup");
        }
        self.statements();
        match block.successors[..] {
            [] => self.leave(),
            [next] => self.effect(format!("br label %b{next}")),
            [normal, pad] if block.invokes => {
                let argument = self.any(I32);
                block.invoked = Some(self.value(format!(
                    "invoke i32 @throw_on_odd(i32 {argument}) to label %b{normal} unwind label %b{pad}"
                )));
            }
            [exit, back] if back <= at => {
                let again = self.loop_condition();
                self.effect(format!("br i1 {again}, label %b{back}, label %b{exit}"));
            }
            [yes, no] => {
                let is_free = chance(&mut self.noise, 25);
                let test = if is_free { self.value("call i1 @choose()") } else { self.any(BOOL) };
                let (yes, no) = if self.noise.bool() { (yes, no) } else { (no, yes) };
                self.effect(format!("br i1 {test}, label %b{yes}, label %b{no}"));
            }
            [default, ref cases @ ..] => {
                let key = self.any(I32);
                let cases =
                    cases.iter().enumerate().map(|(n, to)| format!("i32 {n}, label %b{to} "));
                let cases: String = cases.collect();
                self.effect(format!("switch i32 {key}, label %b{default} [ {cases}]"));
            }
        }
        block.code = take(&mut self.code);
        block.last_label = take(&mut self.label);
        block.variables = self.variables.clone();
    }

    /// Most loops end because `@choose` stops saying yes.
    fn loop_condition(&mut self) -> String {
        match self.noise.u32(..10) {
            0 => self.any(BOOL),
            1..=2 => {
                let (free, test) = (self.value("call i1 @choose()"), self.any(BOOL));
                self.value(format!("and i1 {free}, {test}"))
            }
            _ => self.value("call i1 @choose()"),
        }
    }

    fn leave(&mut self) {
        for index in 0..self.variables.len() {
            if chance(&mut self.noise, 50) {
                self.observe(VARIABLES[index % VARIABLES.len()].0, &self.variables[index].clone());
            }
        }
        let result = self.any(I32);
        self.effect(format!("ret i32 {result}"));
    }
}
