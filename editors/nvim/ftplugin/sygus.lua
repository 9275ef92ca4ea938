if vim.b.did_ftplugin or vim.fn.has("nvim-0.11") == 0 then
  return
end
vim.b.did_ftplugin = true

vim.bo.comments = ":;;,:;"
vim.bo.commentstring = "; %s"
vim.bo.iskeyword = "@,48-57,_,~,!,@-@,$,%,&,*,+,=,<,>,.,?,/,-,^"
vim.bo.lisp = true
vim.bo.autoindent = true
vim.bo.expandtab = true
vim.bo.lispwords =
  "define-fun,synth-fun,synth-inv,constraint,assume,chc-constraint,let,forall,exists,match"
vim.b.undo_ftplugin = "setlocal comments< commentstring< iskeyword< lisp< autoindent< expandtab< lispwords<"
  .. " | call v:lua.vim.treesitter.stop()"

require("sygus.highlight").start(vim.api.nvim_get_current_buf())
require("sygus.server").warn_if_missing()
