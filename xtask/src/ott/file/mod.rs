//! Reads one `.ott` file into declarations.

pub mod ast;
mod bindspec;
mod body;
mod hom;
mod mistake;

use pest::Parser as _;
use pest::iterators::Pair;

use self::ast::{Addition, Binding, Class, Declarations, Defn, Fun, Metavar, Nonterminal, Production, Traversal};
use self::hom::Splices;
use super::diagnostic::Diagnostic;
use super::model::{Directive, File, FileId, Hom, Relation, Root, Span, Word};

#[derive(pest_derive::Parser)]
#[grammar = "ott/file/ott.pest"]
struct OttParser;

type Node<'a> = Pair<'a, Rule>;

/// Adds the file's declarations and its mistakes to those found so far.
pub fn read(file: FileId, text: &str, declarations: &mut Declarations, diagnostics: &mut Vec<Diagnostic>) -> File {
    let mut reader = Reader {
        file,
        text,
        declarations,
        diagnostics,
        pending: Vec::new(),
        unattached: Vec::new(),
        in_mistake: false,
    };
    match OttParser::parse(Rule::file, text) {
        Ok(nodes) => nodes.flat_map(Node::into_inner).for_each(|node| reader.section(node)),
        Err(error) => reader.diagnostics.push(mistake::describe(&error, Span::new(file, 0..0), text)),
    }
    reader.unattached.append(&mut reader.pending);
    File { description: description(text), directives: reader.unattached }
}

/// The `%! requires` lines of a file, which are needed before it is read, to put the files in order.
pub fn requires(file: FileId, text: &str) -> impl Iterator<Item = Directive> {
    let starts = text.match_indices("%!").map(|(start, _)| start).filter(|start| starts_line(text, *start));
    let lines = starts.map(move |start| {
        let line = text[start..].lines().next().unwrap_or_default();
        directive(Span::new(file, start..start + line.trim_ascii_end().len()), text)
    });
    lines.filter(|directive| directive.name == "requires")
}

fn starts_line(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}

fn directive(span: Span, text: &str) -> Directive {
    let words = text[span.range()].trim_start_matches("%!").trim_ascii();
    let (name, rest) = words.split_once([' ', '\t']).unwrap_or((words, ""));
    Directive { name: name.into(), rest: rest.trim_ascii().into(), span }
}

fn description(text: &str) -> String {
    let comments = text.trim_start().lines().map_while(|line| line.trim_start().strip_prefix('%'));
    comments.take_while(|line| !line.starts_with('!')).map(str::trim).collect::<Vec<_>>().join("\n")
}

struct Reader<'a> {
    file: FileId,
    text: &'a str,
    declarations: &'a mut Declarations,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Directives that wait for what follows them.
    pending: Vec<Directive>,
    unattached: Vec<Directive>,
    /// The line before was a mistake, so this one, if it is one too, may be part of it.
    in_mistake: bool,
}

/// The pieces of a declaration, sorted by kind.
#[derive(Default)]
struct Parts<'a> {
    names: Vec<Word>,
    roots: Vec<Root>,
    elements: Vec<Word>,
    categories: Vec<String>,
    bindings: Vec<Binding>,
    homs: Vec<Hom>,
    others: Vec<Node<'a>>,
}

impl<'a> Parts<'a> {
    fn other(&self, rule: Rule) -> Option<Node<'a>> {
        self.others.iter().find(|node| node.as_rule() == rule).cloned()
    }
}

impl<'a> Reader<'a> {
    fn span(&self, node: &Node) -> Span {
        let span = node.as_span();
        Span::new(self.file, span.start()..span.start() + span.as_str().trim_ascii_end().len())
    }

    fn word(&self, node: &Node) -> Word {
        let unquoted = node.as_str().strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
        Word { text: unquoted.unwrap_or(node.as_str()).into(), is_quoted: unquoted.is_some(), span: self.span(node) }
    }

    fn hom(&mut self, node: &Node, splices: Splices) -> Hom {
        hom::read(self.span(node), self.text, splices, self.diagnostics)
    }

    fn parts(&mut self, node: Node<'a>) -> Parts<'a> {
        let mut parts = Parts::default();
        for part in node.into_inner() {
            match part.as_rule() {
                Rule::name => parts.names.push(self.word(&part)),
                Rule::element => parts.elements.push(self.word(&part)),
                Rule::hom => parts.homs.push(self.hom(&part, Splices::Elements)),
                Rule::bindspec | Rule::bad_bindspec => parts.bindings.extend(self.bindspec(part)),
                Rule::categories => parts.categories = texts(self.parts(part).names),
                Rule::root => {
                    let Parts { mut names, homs, .. } = self.parts(part);
                    parts.roots.extend(names.pop().map(|name| Root { name: name.text, homs, span: name.span }));
                }
                Rule::directive => self.unattached.push(self.directive(&part)),
                Rule::colons | Rule::bar | Rule::rest => {}
                _ => parts.others.push(part),
            }
        }
        parts
    }

    fn directive(&self, node: &Node) -> Directive {
        directive(self.span(node), self.text)
    }

    /// Deals with a comment or a mistake, and gives back anything else. `expected` is what a mistake should have been.
    fn entry(&mut self, node: Node<'a>, expected: Rule) -> Option<Node<'a>> {
        match node.as_rule() {
            Rule::rest | Rule::EOI => {}
            Rule::directive => {
                let directive = self.directive(&node);
                let attaches = directive.name != "requires" && starts_line(self.text, directive.span.start);
                if attaches { &mut self.pending } else { &mut self.unattached }.push(directive);
            }
            Rule::block_comment => {
                let start = node.as_span().start();
                if node.into_inner().any(|part| part.as_rule() == Rule::unclosed) {
                    let error = Diagnostic::error("this comment is never closed by `<<`");
                    self.diagnostics.push(error.at(Span::new(self.file, start..start + 2)));
                }
            }
            Rule::mistake => {
                let first_word = node.as_str().split_whitespace().next();
                let starts_anew = matches!(first_word, Some("|" | "defn" | "fun" | "metavar" | "indexvar"))
                    || matches!(expected, Rule::subrule | Rule::priority | Rule::substitution | Rule::freevar);
                if !std::mem::replace(&mut self.in_mistake, true) || starts_anew {
                    self.diagnostics.push(mistake::explain(expected, self.span(&node), self.text));
                }
            }
            _ => {
                self.in_mistake = false;
                return Some(node);
            }
        }
        None
    }

    fn section(&mut self, node: Node<'a>) {
        let Some(node) = self.entry(node, Rule::section) else { return };
        if node.as_rule() == Rule::metavar {
            return self.metavar(node);
        }
        self.unattached.append(&mut self.pending);
        match node.as_rule() {
            Rule::grammar => self.grammar(node),
            Rule::defns => self.class(node, Rule::class, Rule::defn),
            Rule::funs => self.class(node, Rule::fun_class, Rule::fun),
            Rule::subrules => self.simple_section(node, Rule::subrule),
            Rule::contextrules => self.simple_section(node, Rule::contextrule),
            Rule::substitutions => self.simple_section(node, Rule::substitution),
            Rule::freevars => self.simple_section(node, Rule::freevar),
            Rule::embed => self.simple_section(node, Rule::hom),
            Rule::parsing => self.simple_section(node, Rule::priority),
            Rule::hom_section => self.simple_section(node, Rule::hom_entry),
            _ => {}
        }
    }

    fn metavar(&mut self, node: Node<'a>) {
        let (span, is_index) = (self.span(&node), node.as_str().starts_with("indexvar"));
        let directives = std::mem::take(&mut self.pending);
        let Parts { roots, homs, .. } = self.parts(node);
        self.declarations.metavars.push(Metavar { roots, is_index, homs, directives, span });
    }

    fn grammar(&mut self, section: Node<'a>) {
        let mut nonterminals: Vec<Nonterminal> = Vec::new();
        let mut has_header = false;
        let mut is_reported = false;
        for node in section.into_inner() {
            if node.as_rule() == Rule::mistake && node.as_str().contains("::=") {
                // A broken header: its productions must not join the nonterminal before it.
                (has_header, is_reported) = (false, true);
            }
            let Some(node) = self.entry(node, Rule::grammar_entry) else { continue };
            let (span, kind) = (self.span(&node), node.as_rule());
            let directives = std::mem::take(&mut self.pending);
            let Parts { mut names, roots, elements, categories, bindings, homs, .. } = self.parts(node);
            let Some(name) = names.pop() else { continue };
            let span = span.to(name.span);
            if kind == Rule::nonterminal {
                has_header = true;
                nonterminals.push(Nonterminal {
                    roots,
                    prefix: name.text,
                    homs,
                    directives,
                    productions: vec![],
                    span,
                });
            } else if let Some(nonterminal) = nonterminals.last_mut().filter(|_| has_header) {
                nonterminal.productions.push(Production {
                    elements,
                    categories,
                    name: name.text,
                    bindings,
                    homs,
                    directives,
                    span,
                });
            } else if !std::mem::replace(&mut is_reported, true) {
                let error = Diagnostic::error("this production belongs to no nonterminal").at(span);
                self.diagnostics.push(error.note("a header such as `term :: 'term_' ::=` comes first"));
            }
        }
        self.declarations.grammars.push(nonterminals);
    }

    fn class(&mut self, section: Node<'a>, header: Rule, member: Rule) {
        let mut class: Option<Class> = None;
        let mut expected = header;
        for node in section.into_inner() {
            let is_mistake = node.as_rule() == Rule::mistake;
            let entry = self.entry(node, expected);
            if is_mistake || entry.is_some() {
                expected = member;
            }
            let Some(node) = entry else { continue };
            let (span, kind) = (self.span(&node), node.as_rule());
            let directives = if kind == Rule::defn { std::mem::take(&mut self.pending) } else { Vec::new() };
            self.unattached.append(&mut self.pending);
            let parts = self.parts(node);
            let rules = parts.other(Rule::body).map(|body| self.body(body, kind == Rule::fun)).unwrap_or_default();
            let mut names = parts.names.into_iter();
            let (Some(first), second) = (names.next(), names.next()) else { continue };
            if kind == header {
                let prefix = second.map_or("fundefn_".into(), |prefix| prefix.text);
                let is_funs = member == Rule::fun;
                class = Some(Class { name: first, prefix, homs: parts.homs, defns: vec![], funs: vec![], is_funs });
                continue;
            }
            let (Some(class), Some(second)) = (&mut class, second) else { continue };
            let span = span.to(second.span);
            let ends = parts.elements.first().zip(parts.elements.last());
            let form = |name: &Word| Production {
                elements: parts.elements.clone(),
                categories: parts.categories,
                name: name.text.clone(),
                bindings: Vec::new(),
                homs: parts.homs,
                directives: Vec::new(),
                span: ends.map_or(span, |(first, last)| first.span.to(last.span)),
            };
            if kind == Rule::defn {
                class.defns.push(Defn { form: form(&first), rule_prefix: second.text, directives, rules, span });
            } else {
                let clauses = rules.iter().flat_map(|rule| &rule.above).map(|line| line.span).collect();
                class.funs.push(Fun { form: form(&second), result: first, clauses });
            }
        }
        self.declarations.classes.extend(class);
    }

    /// A section whose entries stand each for itself and take no directive.
    fn simple_section(&mut self, section: Node<'a>, expected: Rule) {
        let mut prefix = String::new();
        for node in section.into_inner() {
            let Some(node) = self.entry(node, expected) else { continue };
            self.unattached.append(&mut self.pending);
            let kind = node.as_rule();
            if kind == Rule::name {
                prefix = self.word(&node).text;
                continue;
            }
            if kind == Rule::hom {
                let embed = self.hom(&node, Splices::Terms);
                self.declarations.embeds.push(embed);
                continue;
            }
            let mut parts = self.parts(node);
            if let Some(signature) = parts.other(Rule::freevar) {
                parts = self.parts(signature);
            }
            let relation = parts.other(Rule::relation).map(|node| relation(node.as_str()));
            let all = &mut *self.declarations;
            match (kind, parts.names.as_slice(), relation) {
                (Rule::subrule, [lower, upper], _) => all.subrules.push((lower.clone(), upper.clone(), parts.homs)),
                (_, [first, second], Some(relation)) => all.priorities.push((first.clone(), relation, second.clone())),
                (Rule::contextrule, [context, target, hole], _) => {
                    all.context_rules.push([context, target, hole].map(Word::clone));
                }
                (Rule::substitution | Rule::freevar, [nonterminal, variable, _], _) => all.traversals.push(Traversal {
                    is_substitution: kind == Rule::substitution,
                    nonterminal: nonterminal.clone(),
                    variable: variable.clone(),
                    homs: parts.homs,
                }),
                (Rule::hom_entry, [name], _) => {
                    let name = Word::new(format!("{prefix}{}", name.text), name.span);
                    all.additions.push(Addition { name, bindings: parts.bindings, homs: parts.homs });
                }
                _ => {}
            }
        }
    }
}

fn texts(words: Vec<Word>) -> Vec<String> {
    words.into_iter().map(|word| word.text).collect()
}

fn relation(text: &str) -> Relation {
    match text {
        "left" => Relation::Left,
        "right" => Relation::Right,
        "non" => Relation::Non,
        _ => Relation::Below,
    }
}
