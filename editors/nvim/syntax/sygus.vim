" Stands in for tree-sitter while the parser is being compiled, or if it cannot be.
if exists('b:current_syntax')
  finish
endif

syntax match sygusCommand /\%((\s*\)\@20<=\%(set\|declare\|define\|synth\|oracle\)-\k\+/
syntax keyword sygusCommand assume constraint inv-constraint chc-constraint check-synth optimize-synth
syntax keyword sygusBinder let forall exists match as par Constant Variable InputVariable LocalVariable
syntax keyword sygusSort Bool Int Real String RegLan BitVec Array
syntax keyword sygusBoolean true false
syntax match sygusNumber /\<-\?\d\+\%(\.\d\+\)\?\>\|#x\x\+\|#b[01]\+/
syntax match sygusAttribute /:\k\+/
syntax region sygusQuotedSymbol start=/|/ end=/|/
syntax region sygusString start=/"/ skip=/""/ end=/"/
syntax match sygusComment /;.*/ contains=@Spell

highlight default link sygusCommand Keyword
highlight default link sygusBinder Keyword
highlight default link sygusSort Type
highlight default link sygusBoolean Boolean
highlight default link sygusNumber Number
highlight default link sygusAttribute PreProc
highlight default link sygusString String
highlight default link sygusComment Comment

let b:current_syntax = 'sygus'
