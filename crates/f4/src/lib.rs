//! Faugère's F4 with the Gebauer–Möller criteria.
