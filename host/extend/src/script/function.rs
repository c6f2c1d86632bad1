//! A function of a script, ready to be called without being looked up.
//!
//! `Engine::call_fn` finds the function by name and starts with empty caches, which doubles the
//! cost of a small hook. It also replaces the line of an endless loop by that of the call. So the
//! host evaluates a function's body itself.

use rhai::{
    AST, ASTNode, Caches, Dynamic, Engine, EvalAltResult, EvalContext, Expr, GlobalRuntimeState,
    ImmutableString, Module, Position, Scope, ScriptFuncDef, Shared, Stmt, StmtBlock,
};

use super::api::Outcome;

/// The parameters and the body of a function.
pub(super) struct Function {
    parameters: Vec<ImmutableString>,
    /// The first arguments: what a closure has captured.
    curried: Vec<Dynamic>,
    body: Expr,
    /// Where its result comes from, as far as is known without running it.
    pub position: Position,
}

impl Function {
    pub fn new(definition: &Shared<ScriptFuncDef>, curried: &[Dynamic]) -> Self {
        // Rhai shows the statements of a function only to a walk.
        let mut alone = Module::new();
        alone.set_script_fn(definition.clone());
        let mut statements = Vec::new();
        AST::new_from_module(alone).walk(&mut |path: &[ASTNode<'_>]| {
            if let [ASTNode::Stmt(statement)] = path {
                statements.push((*statement).clone());
            }
            true
        });
        let last = statements.last().map_or(Position::NONE, Stmt::position);
        Function {
            parameters: definition.params.to_vec(),
            curried: curried.to_vec(),
            body: block(statements),
            position: last.or_else(definition.body.start_position()),
        }
    }
}

fn block(statements: Vec<Stmt>) -> Expr {
    Expr::Stmt(Box::new(StmtBlock::new(statements, Position::NONE, Position::NONE)))
}

/// What Rhai needs between calls: the imports, the resolved functions and room for variables.
#[derive(Clone)]
pub(super) struct Machine {
    global: GlobalRuntimeState,
    caches: Caches,
    pub scope: Scope<'static>,
}

impl Machine {
    pub fn new(engine: &Engine, ast: &AST) -> Self {
        let mut global = engine.new_global_runtime_state();
        global.lib.push(ast.shared_lib().clone());
        Machine { global, caches: Caches::new(), scope: Scope::new() }
    }

    /// Runs a statement of the top level. Its variables and imports remain.
    pub fn run(&mut self, engine: &Engine, statement: &Stmt) -> Outcome<Dynamic> {
        let Machine { global, caches, scope } = self;
        #[expect(deprecated, reason = "Rhai marks this as volatile, which is why it is pinned")]
        EvalContext::new(engine, global, caches, scope, None)
            .eval_expression_tree_raw(&(&block(vec![statement.clone()])).into(), false)
    }

    #[inline]
    pub fn call(
        &mut self,
        engine: &Engine,
        function: &Function,
        this: &mut Dynamic,
        arguments: impl Iterator<Item = Dynamic>,
    ) -> Outcome<Dynamic> {
        let Machine { global, caches, scope } = self;
        let arguments = function.curried.iter().cloned().chain(arguments);
        scope.extend(function.parameters.iter().cloned().zip(arguments));
        let result = EvalContext::new(engine, global, caches, scope, Some(this))
            .eval_expression_tree(&(&function.body).into());
        scope.clear();
        result.map(Dynamic::flatten).or_else(|error| match *error {
            EvalAltResult::Return(value, _) | EvalAltResult::Exit(value, _) => Ok(value.flatten()),
            _ => Err(error),
        })
    }
}
