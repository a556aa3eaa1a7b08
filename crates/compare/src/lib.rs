//! Runs every reduction strategy and rewrite order on one system.
