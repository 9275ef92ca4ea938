//! The operators of the SMT-LIB theories.

use super::Sort;

macro_rules! operators {
    ($($variant:ident $name:literal)*) => {
        /// A built-in operator. Unary minus is [`Op::Neg`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Op {
            $($variant,)*
            Neg,
            Divisible(u64),
            /// The high bit and the low bit.
            Extract(u32, u32),
            Repeat(u32),
            ZeroExtend(u32),
            SignExtend(u32),
            RotateLeft(u32),
            RotateRight(u32),
            IntToBv(u32),
            RePower(u32),
            ReLoop(u32, u32),
            /// `(as const S)`, where `S` is the term's sort.
            ConstArray,
            /// A constructor of the term's sort, by position.
            Construct(u32),
            /// `(_ is C)` for a constructor of the argument's sort.
            Test(u32),
            /// A selector of the argument's sort: the constructor and the field.
            Field(u32, u32),
        }

        impl Op {
            /// Every operator that is written as a bare symbol.
            pub const PLAIN: &[Op] = &[$(Op::$variant),*];

            /// The operator with this version 2.1 name, if it takes no indices.
            pub fn from_name(name: &str) -> Option<Op> {
                match name {
                    $($name => Some(Op::$variant),)*
                    _ => None,
                }
            }

            /// The version 2.1 name, without indices. Datatype operators are named by their sort.
            pub fn name(self) -> &'static str {
                match self {
                    $(Op::$variant => $name,)*
                    Op::Neg => "-",
                    Op::Divisible(_) => "divisible",
                    Op::Extract(..) => "extract",
                    Op::Repeat(_) => "repeat",
                    Op::ZeroExtend(_) => "zero_extend",
                    Op::SignExtend(_) => "sign_extend",
                    Op::RotateLeft(_) => "rotate_left",
                    Op::RotateRight(_) => "rotate_right",
                    Op::IntToBv(_) => "int2bv",
                    Op::RePower(_) => "re.^",
                    Op::ReLoop(..) => "re.loop",
                    Op::ConstArray => "const",
                    Op::Construct(_) => "constructor",
                    Op::Test(_) => "is",
                    Op::Field(..) => "selector",
                }
            }
        }
    };
}

operators! {
    Not "not" And "and" Or "or" Xor "xor" Implies "=>" Eq "=" Distinct "distinct" Ite "ite"

    Add "+" Sub "-" Mul "*" Div "div" Mod "mod" Abs "abs" RealDiv "/"
    Le "<=" Lt "<" Ge ">=" Gt ">" ToReal "to_real" ToInt "to_int" IsInt "is_int"

    Concat "concat" BvNot "bvnot" BvNeg "bvneg" BvAnd "bvand" BvOr "bvor" BvXor "bvxor"
    BvNand "bvnand" BvNor "bvnor" BvXnor "bvxnor" BvComp "bvcomp"
    BvAdd "bvadd" BvSub "bvsub" BvMul "bvmul" BvUdiv "bvudiv" BvUrem "bvurem"
    BvSdiv "bvsdiv" BvSrem "bvsrem" BvSmod "bvsmod" BvShl "bvshl" BvLshr "bvlshr" BvAshr "bvashr"
    BvUlt "bvult" BvUle "bvule" BvUgt "bvugt" BvUge "bvuge"
    BvSlt "bvslt" BvSle "bvsle" BvSgt "bvsgt" BvSge "bvsge"
    BvRedOr "bvredor" BvRedAnd "bvredand" BvToNat "bv2nat"

    StrConcat "str.++" StrLen "str.len" StrLt "str.<" StrLe "str.<=" StrAt "str.at"
    StrSubstr "str.substr" StrPrefixOf "str.prefixof" StrSuffixOf "str.suffixof"
    StrContains "str.contains" StrIndexOf "str.indexof" StrReplace "str.replace"
    StrReplaceAll "str.replace_all" StrIsDigit "str.is_digit" StrToCode "str.to_code"
    StrFromCode "str.from_code" StrToInt "str.to_int" StrFromInt "str.from_int"

    StrToRe "str.to_re" StrInRe "str.in_re" StrReplaceRe "str.replace_re"
    StrReplaceReAll "str.replace_re_all" ReNone "re.none" ReAll "re.all" ReAllChar "re.allchar"
    ReConcat "re.++" ReUnion "re.union" ReInter "re.inter" ReStar "re.*" RePlus "re.+"
    ReOpt "re.opt" ReRange "re.range" ReComp "re.comp" ReDiff "re.diff"

    Select "select" Store "store"
}

impl Op {
    /// Whether the order of two arguments makes no difference.
    pub fn is_commutative(self) -> bool {
        use Op::*;
        matches!(self, And | Or | Xor | Eq | Distinct | Add | Mul | ReUnion | ReInter)
            || matches!(self, BvAnd | BvOr | BvXor | BvNand | BvNor | BvXnor | BvComp)
            || matches!(self, BvAdd | BvMul)
    }

    /// The sort of a well-sorted application. It is `None` for constructors and constant arrays,
    /// whose arguments do not determine it.
    pub fn result_sort<'a>(self, mut arguments: impl Iterator<Item = &'a Sort>) -> Option<Sort> {
        use Op::*;
        Some(match self {
            Not | And | Or | Xor | Implies | Eq | Distinct | Le | Lt | Ge | Gt | IsInt
            | Divisible(_) | BvUlt | BvUle | BvUgt | BvUge | BvSlt | BvSle | BvSgt | BvSge
            | StrLt | StrLe | StrPrefixOf | StrSuffixOf | StrContains | StrIsDigit | StrInRe
            | Test(_) => Sort::Bool,
            Div | Mod | ToInt | BvToNat | StrLen | StrIndexOf | StrToCode | StrToInt => Sort::Int,
            RealDiv | ToReal => Sort::Real,
            StrConcat | StrAt | StrSubstr | StrReplace | StrReplaceAll | StrFromCode
            | StrFromInt | StrReplaceRe | StrReplaceReAll => Sort::String,
            StrToRe | ReNone | ReAll | ReAllChar | ReConcat | ReUnion | ReInter | ReStar
            | RePlus | ReOpt | ReRange | ReComp | ReDiff | RePower(_) | ReLoop(..) => Sort::RegLan,
            Add | Sub | Mul | Neg | Abs | Store | BvNot | BvNeg | BvAnd | BvOr | BvXor | BvNand
            | BvNor | BvXnor | BvAdd | BvSub | BvMul | BvUdiv | BvUrem | BvSdiv | BvSrem
            | BvSmod | BvShl | BvLshr | BvAshr | RotateLeft(_) | RotateRight(_) => {
                arguments.next()?.clone()
            }
            Ite => arguments.nth(1)?.clone(),
            BvComp | BvRedOr | BvRedAnd => Sort::BitVec(1),
            IntToBv(width) => Sort::BitVec(width),
            Extract(high, low) => Sort::BitVec(high.checked_sub(low)?.checked_add(1)?),
            Concat => Sort::BitVec(arguments.try_fold(0u32, |sum, s| sum.checked_add(s.width()?))?),
            Repeat(times) => Sort::BitVec(arguments.next()?.width()?.checked_mul(times)?),
            ZeroExtend(extra) | SignExtend(extra) => {
                Sort::BitVec(arguments.next()?.width()?.checked_add(extra)?)
            }
            Select => arguments.next()?.as_array()?.1.clone(),
            Field(constructor, field) => {
                arguments.next()?.as_data()?.field_sort(constructor, field)
            }
            ConstArray | Construct(_) => return None,
        })
    }
}
