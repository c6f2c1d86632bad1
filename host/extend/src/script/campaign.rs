//! A script that runs searches.

use std::sync::Arc;

use lontra_problem::variant::{Lemma, Variant};
use lontra_problem::{Halt, HookError, Problem};
use lontra_syntax::{Diagnostic, Notation};
use rhai::Dynamic;

use super::api::{OutcomeValue, ProblemValue, ProofValue};
use super::budget::Limits;
use super::desk::Desk;
use super::hooks::Script;
use super::load::{MAIN, Purpose};
use super::sandbox;
use crate::inspect::{Answer, Inspector, Outside};
use crate::laboratory::Laboratory;
use crate::loading::Loading;
use crate::profile::ScriptText;
use crate::services::Services;
use crate::statement_maker::StatementMaker;

/// How many of the clauses that a search was left with an outcome has, unless the campaign says otherwise.
const USUALLY_KEPT: usize = 2000;

/// A campaign that was loaded for a problem.
pub struct Campaign {
    script: Script,
    stage: Outside,
    problem: ProblemValue,
    warnings: Vec<Diagnostic>,
}

impl Campaign {
    /// Compiles a campaign and runs its top level. What it emits goes to the sink of the `services`, and
    /// `halt` ends it.
    ///
    /// # Errors
    /// Every mistake that can be found before its `main` runs.
    pub fn load(
        text: &ScriptText,
        params: &[(String, toml::Value)],
        (problem, laboratory): (Arc<Problem>, Arc<dyn Laboratory>),
        limits: Limits,
        (services, halt): (&Services, &Halt),
    ) -> Result<Campaign, Vec<Diagnostic>> {
        let (mut symbols, standard) = (problem.symbols.clone(), Notation::default());
        let inspector =
            Inspector::for_problem(problem.notation.as_deref().unwrap_or(&standard), &symbols);
        let mut loading =
            Loading::new(&mut symbols, inspector, params.iter().cloned(), services, halt);
        let (mut engine, printer) = (sandbox::engine(limits, halt), laboratory.clone());
        engine.on_print(move |line| printer.print(line));
        let mut script = Script::load_for(Purpose::Campaign, text, engine, limits, &mut loading)?;
        if script.program.main.is_none() {
            let error = Diagnostic::error(format!(
                "{} is no campaign: it has no `fn {MAIN}(problem)`",
                text.name
            ));
            return Err(vec![
                error.with_help("a script that fills hooks is loaded with `--script`"),
            ]);
        }
        let (warnings, variant) = (loading.into_warnings(), Variant::of(&problem));
        let maker = StatementMaker::new(problem.clone(), &variant);
        // Keeping clauses with their derivations takes time and memory, so it is done only if they are read.
        let most_kept = if script.program.reads_lists { USUALLY_KEPT } else { 0 };
        script.runner.session.desk = Some(Desk { laboratory, maker, most_kept }.into());
        Ok(Campaign {
            script,
            stage: Outside(symbols),
            problem: ProblemValue::of_variant(problem, variant),
            warnings,
        })
    }

    /// What the user should know about it.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Runs `main`. If that returns a proof, or an outcome that has one, so does this.
    pub fn run(&mut self) -> Result<Option<Lemma>, HookError> {
        let Script { program, runner } = &mut self.script;
        let Some(main) = &program.main else { return Ok(None) };
        runner.call_with(
            (program, main),
            &mut self.stage,
            &|_| Dynamic::from(self.problem.clone()),
            refutation,
        )
    }
}

fn refutation(result: &mut Dynamic) -> Answer<Option<Lemma>> {
    let of_outcome = || result.read_lock::<OutcomeValue>()?.proof().cloned();
    let proof = result.read_lock::<ProofValue>().map(|proof| proof.clone()).or_else(of_outcome);
    Ok(proof.and_then(|proof| proof.refutation().cloned()))
}
