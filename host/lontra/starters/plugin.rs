//! A plugin for Lontra. Build it and run it with
//!
//! ```text
//! cargo build --release
//! lontra --plugin target/release/{library} problem.in
//! ```
//!
//! `cargo doc --open -p lontra-plugin` shows all that a plugin can do.

use lontra_plugin::{Plugin, Result, Setup};

/// The state of the plugin in one search.
#[derive(Clone)]
struct Strategy {
    penalty: i32,
}

impl Plugin for Strategy {
    // Every hook is optional: delete those that you do not need.
    fn new(setup: &mut Setup<'_, Self>) -> Result<Self> {
        // A new evaluable function: `$TRIPLE(14)` rewrites to `42`.
        setup.evaluable("$TRIPLE", "int -> int", |_, arguments| {
            Ok(arguments.int(0)?.checked_mul(3).into())
        });

        // The weight for choosing the given clause. `clause.weight()` is the built-in one.
        setup.weight(|this, clause| {
            Ok(clause.weight().saturating_add(this.penalty * clause.vars()))
        });

        // The next given clause. With `None`, the built-in rule chooses.
        setup.select(|_, sos| Ok(sos.oldest().filter(|_| sos.given() % 10 == 9)));

        // `--param penalty=3` changes this.
        let penalty = setup.param("penalty")?.unwrap_or(1);
        Ok(Strategy { penalty })
    }
}

lontra_plugin::export!(Strategy);
