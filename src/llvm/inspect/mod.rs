//! What reports need to know about IR: source locations and counts.
