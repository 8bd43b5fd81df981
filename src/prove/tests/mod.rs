mod laws;
mod mutants;
mod pairs;
