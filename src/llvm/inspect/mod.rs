//! Looking at functions and plans without changing them: for remarks, `report` and `compare`.

mod findings;

pub(crate) use findings::{Edit, Finding};
