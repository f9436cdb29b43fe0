//! The paper, definition by definition.
