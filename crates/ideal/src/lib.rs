//! What is asked of an ideal: order change, elimination, Hilbert series, solving.
