//! The kinds of syntax node.

macro_rules! kinds {
    ($(#[doc = $doc:literal] $kind:ident = $name:literal,)*) => {
        /// What a [`Node`](super::Node) is: one of the named nodes of the tree-sitter grammar.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Kind {
            $(#[doc = $doc] $kind,)*
        }

        impl Kind {
            /// The kind of the grammar's node `name`. Comments and `unclosed` marks have none.
            pub(super) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$kind),)*
                    _ => None,
                }
            }
        }
    };
}

kinds! {
    /// The whole text.
    SourceFile = "source_file",
    /// A top-level list that begins with no command's name.
    UnknownCommand = "unknown_command",
    /// A `)` that closes nothing.
    Unopened = "unopened",
    /// `(set-logic …)`
    SetLogic = "set_logic",
    /// `(set-option …)`
    SetOption = "set_option",
    /// `(set-options …)`
    SetOptions = "set_options",
    /// `(set-info …)`
    SetInfo = "set_info",
    /// `(set-feature …)`
    SetFeature = "set_feature",
    /// `(declare-var …)`
    DeclareVar = "declare_var",
    /// `(declare-primed-var …)`
    DeclarePrimedVar = "declare_primed_var",
    /// `(declare-fun …)`
    DeclareFun = "declare_fun",
    /// `(declare-weight …)`
    DeclareWeight = "declare_weight",
    /// `(declare-sort …)`
    DeclareSort = "declare_sort",
    /// `(define-sort …)`
    DefineSort = "define_sort",
    /// `(declare-datatype …)`
    DeclareDatatype = "declare_datatype",
    /// `(declare-datatypes …)`
    DeclareDatatypes = "declare_datatypes",
    /// `(define-fun …)`
    DefineFun = "define_fun",
    /// `(synth-fun …)`
    SynthFun = "synth_fun",
    /// `(synth-inv …)`
    SynthInv = "synth_inv",
    /// `(assume …)`
    Assume = "assume",
    /// `(constraint …)`
    Constraint = "constraint",
    /// `(inv-constraint …)`
    InvConstraint = "inv_constraint",
    /// `(chc-constraint …)`
    ChcConstraint = "chc_constraint",
    /// `(check-synth …)`
    CheckSynth = "check_synth",
    /// `(optimize-synth …)`
    OptimizeSynth = "optimize_synth",
    /// `(declare-oracle-fun …)`
    DeclareOracleFun = "declare_oracle_fun",
    /// `(oracle-assume …)` or `(oracle-constraint …)`
    OracleFormula = "oracle_formula",
    /// `(oracle-constraint-io f program)` and its kin.
    OracleInterface = "oracle_interface",
    /// `(Array Int Int)`
    ParametricSort = "parametric_sort",
    /// `(Enum (A B))`
    EnumSort = "enum_sort",
    /// `(Int Bool)`
    Sorts = "sorts",
    /// `((x Int) (y Int))`
    SortedVariables = "sorted_variables",
    /// `(x Int)`
    SortedVariable = "sorted_variable",
    /// `((List 1) (Tree 0))`
    SortDeclarations = "sort_declarations",
    /// `(List 1)`
    SortDeclaration = "sort_declaration",
    /// The bodies of a `declare-datatypes`.
    Datatypes = "datatypes",
    /// `(par (T) …)`
    ParametricDatatype = "parametric_datatype",
    /// `((none) (some (value Int)))`
    Constructors = "constructors",
    /// `(some (value Int))`
    DatatypeConstructor = "datatype_constructor",
    /// Either list of a grammar.
    Nonterminals = "nonterminals",
    /// `(I Int)` or `(I Int (0 1))`
    Nonterminal = "nonterminal",
    /// `(Constant Int)`
    AnyConstant = "any_constant",
    /// `(Variable Int)`, `(InputVariable Int)` or `(LocalVariable Int)`
    AnyVariable = "any_variable",
    /// A list of terms, such as a non-terminal's rules.
    Terms = "terms",
    /// `(f x y)`
    Application = "application",
    /// `(_ BitVec 8)`
    Indexed = "indexed",
    /// `(as const (Array Int Int))`
    Qualified = "qualified",
    /// `(! t :named n)`
    Annotated = "annotated",
    /// `(forall …)` or `(exists …)`
    Quantifier = "quantifier",
    /// `(let …)`
    Let = "let",
    /// `((x 1) (y 2))`
    Bindings = "bindings",
    /// `(x 1)` or `(x Int 1)`
    Binding = "binding",
    /// `(match …)`
    Match = "match",
    /// The cases of a `match`.
    Cases = "cases",
    /// `(pattern term)`
    Case = "case",
    /// A list where the grammar knows no other form.
    List = "list",
    /// `12` or `-12`
    Numeral = "numeral",
    /// `1.5`
    Decimal = "decimal",
    /// `#x1F`
    Hexadecimal = "hexadecimal",
    /// `#b01`
    Binary = "binary",
    /// `"text"`
    String = "string",
    /// `Colour::Red`
    EnumLiteral = "enum_literal",
    /// `:named`
    Keyword = "keyword",
    /// `x` or `|x y|`
    Symbol = "symbol",
    /// Text that is no token of the language.
    Invalid = "invalid",
}
