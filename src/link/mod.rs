//! Problems and views as URL fragments.
