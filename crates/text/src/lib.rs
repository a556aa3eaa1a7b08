//! Reading and writing polynomial systems.
