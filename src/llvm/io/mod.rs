//! Reading, preparing and writing modules.
