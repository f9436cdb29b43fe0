//! Runs random programs on a stack machine that panics, and prints how each ended.
//!
//! This brings enums with niches, bounds and overflow checks, drops while unwinding, trait objects
//! and an `async` state machine.

use std::cell::Cell;
use std::future::poll_fn;
use std::num::NonZeroU8;
use std::panic::{self, AssertUnwindSafe};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

enum Op {
    Push(i16),
    Multiply,
    Divide,
    Pick(Option<NonZeroU8>),
    Smooth,
    Apply(Box<dyn Fn(i16) -> i16>),
    Pause,
}

struct Machine<'a> {
    stack: [i16; 12],
    height: usize,
    digest: &'a Cell<u64>,
}

impl Drop for Machine<'_> {
    fn drop(&mut self) {
        for &value in &self.stack[..self.height] {
            self.digest.set(self.digest.get().rotate_left(7) ^ value as u64);
        }
    }
}

impl Machine<'_> {
    fn push(&mut self, value: i16) {
        self.stack[self.height] = value;
        self.height += 1;
    }

    fn pop(&mut self) -> Option<i16> {
        self.height = self.height.checked_sub(1)?;
        Some(self.stack[self.height])
    }

    async fn run(&mut self, program: &[Op]) -> Option<i16> {
        for op in program {
            let value = match op {
                Op::Push(value) => *value,
                Op::Multiply => self.pop()? * self.pop()?,
                Op::Divide => self.pop()? / self.pop()?,
                Op::Pick(depth) => self.stack[self.height - depth.map_or(1, |it| it.get().into())],
                Op::Smooth => {
                    for at in 1..self.height {
                        self.stack[at] = self.stack[at].saturating_add(self.stack[at - 1] / 2);
                    }
                    continue;
                }
                Op::Apply(function) => function(self.pop()?),
                Op::Pause => {
                    let before = self.digest.get();
                    let has_changed = || self.digest.get() != before;
                    poll_fn(|_| if has_changed() { Poll::Ready(()) } else { Poll::Pending }).await;
                    (self.digest.get() % 9) as i16
                }
            };
            self.push(value);
        }
        self.pop()
    }
}

fn random_op(state: &mut u64) -> Op {
    *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
    let small = (*state >> 40) as i16 % 40;
    match (*state >> 60) % 9 {
        0 => Op::Multiply,
        1 => Op::Divide,
        2 => Op::Pick(NonZeroU8::new(small as u8 % 4)),
        3 => Op::Smooth,
        4 => Op::Apply(Box::new(move |value| value.abs().max(small) - small)),
        5 => Op::Pause,
        _ => Op::Push(small),
    }
}

fn main() {
    panic::set_hook(Box::new(|_| {}));
    let digest = Cell::new(0);
    for mut seed in 0..400 {
        let program: [Op; 20] = std::array::from_fn(|_| random_op(&mut seed));
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            let mut machine = Machine { stack: [3; 12], height: 3, digest: &digest };
            let mut task = pin!(machine.run(&program));
            loop {
                match task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                    Poll::Ready(result) => break result,
                    Poll::Pending => digest.set(digest.get().wrapping_add(5)),
                }
            }
        }));
        println!("{:?} {:x}", outcome.ok(), digest.get());
    }
}
