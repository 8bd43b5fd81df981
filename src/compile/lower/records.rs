//! Records. One is packed only when something needs it whole, so that `(a, b) = dup x` and the argument of a call
//! never make a Michelson type, which might be too large.

use std::convert::Infallible;

use super::Lowering;
use crate::compile::ir::{Op, Path, Tree, Var};
use crate::michelson::grow;
use crate::problem::OrProblem;
use crate::repr::{self, Layout, Row};
use crate::term::Term;

pub(super) struct Value {
    pub ty: Term,
    form: Form,
}

enum Form {
    Whole(Var),
    /// The fields of a record, in byte order.
    Apart(Vec<Value>),
}

impl Value {
    pub fn whole(var: Var, ty: Term) -> Self {
        Self { ty, form: Form::Whole(var) }
    }

    pub fn apart(fields: Vec<Value>, ty: Term) -> Self {
        Self { ty, form: Form::Apart(fields) }
    }
}

pub(super) fn tree(layout: &Layout) -> Tree {
    let Ok(tree) = layout.fold(|_| Ok::<_, Infallible>(Tree::Leaf), Tree::fork);
    tree.unwrap_or(Tree::Leaf)
}

impl Lowering<'_> {
    pub(super) fn layout(&mut self, ty: Term) -> Layout {
        self.machine.host.types.layout(self.machine.terms, ty)
    }

    pub(super) fn pack(&mut self, value: Value) -> OrProblem<Var> {
        let fields = match value.form {
            Form::Whole(var) => return Ok(var),
            Form::Apart(fields) => fields,
        };
        let record = self.variable(None, value.ty)?;
        let (fields, layout) = (self.pack_all(fields)?, self.layout(value.ty));
        self.push(
            Op::Record(tree(&layout)),
            layout.rows().filter_map(|row| fields.get(row).copied()).collect(),
            vec![record],
        );
        Ok(record)
    }

    pub(super) fn pack_all(&mut self, values: Vec<Value>) -> OrProblem<Vec<Var>> {
        values.into_iter().map(|value| grow(|| self.pack(value))).collect()
    }

    /// The fields of a record, in byte order.
    pub(super) fn unpack(&mut self, value: Value) -> OrProblem<Vec<Value>> {
        let record = match value.form {
            Form::Whole(var) => var,
            Form::Apart(fields) => return Ok(fields),
        };
        let (rows, layout) = (self.fields(value.ty), self.layout(value.ty));
        let types: Vec<_> = layout.rows().filter_map(|row| Some(rows.get(row)?[1])).collect();
        let mut fields: Vec<_> =
            layout.rows().zip(self.emit(Op::Fields(tree(&layout)), vec![record], &types)?).collect();
        fields.sort_by_key(|&(row, _)| row);
        Ok(fields.into_iter().map(|(_, field)| field).collect())
    }

    pub(super) fn discard(&mut self, value: Value) {
        let (mut pending, mut vars) = (vec![value], Vec::new());
        while let Some(value) = pending.pop() {
            match value.form {
                Form::Whole(var) => vars.push(var),
                Form::Apart(fields) => pending.extend(fields),
            }
        }
        self.push(Op::Drop, vars, Vec::new());
    }

    /// The way to a field or a case, and its type.
    pub(super) fn find(&mut self, ty: Term, label: Term) -> OrProblem<(Path, Term)> {
        let terms = &*self.machine.terms;
        let rows: &[Row] = repr::fields(terms, ty).or(repr::cases(terms, ty)).unwrap_or_default();
        let row = repr::row_of(terms, rows, label).ok_or_else(|| self.malformed())?;
        let content = rows[row][1];
        Ok((self.layout(ty).path(row), content))
    }

    pub(super) fn project(&mut self, record: Value, label: Term) -> OrProblem<Value> {
        let (path, ty) = self.find(record.ty, label)?;
        let record = self.pack(record)?;
        self.emit_one(Op::Project(path), vec![record], ty)
    }

    /// `fields` is a list of labels and arguments.
    pub(super) fn update(&mut self, record: Value, fields: Term) -> OrProblem<Value> {
        let ty = record.ty;
        let (mut paths, mut inputs) = (Vec::new(), vec![self.pack(record)?]);
        for [label, argument] in self.rows(fields) {
            paths.push(self.find(ty, label)?.0);
            inputs.push(self.operand(argument)?);
        }
        self.emit_one(Op::Update(paths), inputs, ty)
    }

    pub(super) fn rows<const N: usize>(&self, list: Term) -> Vec<[Term; N]> {
        self.machine.terms.children(list).as_chunks().0.to_vec()
    }
}
