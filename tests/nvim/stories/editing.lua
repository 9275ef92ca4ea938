local editor = require("editor")

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\C\\V" .. text, "c") > 0, text)
end

--- The text of the floating windows, which are then closed.
local function popup()
  local texts = {}
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      table.insert(texts, editor.text(vim.api.nvim_win_get_buf(window)))
      vim.api.nvim_win_close(window, true)
    end
  end
  return table.concat(texts, "\n")
end

--- The items that a request such as `references` lists.
local function listed(request)
  local items
  request({
    on_list = function(list)
      items = list.items
    end,
  })
  editor.wait_until("the list came", function()
    return items ~= nil
  end)
  return items
end

editor.start()
local client = editor.open_problem(
  "editing.sl",
  [[
(set-logic LIA)
(synth-inv inv ((count Int)))
(define-fun pre ((count Int)) Bool (=   count 0))
(define-fun trans ((count Int) (count! Int)) Bool
  (= count! (+ count 1)))
(define-fun post ((count Int)) Bool (>= cuont 0))
(inv-constraint inv pre trans post)
(check-synth)]]
)

local function request(method, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  return assert(client:request_sync("textDocument/" .. method, params, 60000)).result
end

local function cursor()
  return vim.lsp.util.make_position_params(0, client.offset_encoding).position
end

editor.wait_for_mark("code", "unknown-name")
go_to("cuont")
vim.lsp.buf.code_action({
  context = { only = { "quickfix" } },
  apply = true,
  filter = function(action)
    return editor.has(action.title, "count")
  end,
})
editor.wait_for(editor.text, "(>= count 0)")

go_to("trans post")
vim.lsp.buf.hover()
editor.wait_for(popup, "(count! Int)")

go_to("count 1")
vim.lsp.buf.signature_help()
editor.wait_for(popup, "(+ ")
editor.contains(vim.inspect(request("completion", { position = cursor() })), 'label = "count!"')

local selection = request("selectionRange", { positions = { cursor() } })[1]
editor.equal(
  { selection.parent.range.start.character, selection.parent.range["end"].character },
  { 12, 23 }
)

editor.wait_until("the parameter had a semantic token", function()
  local token = (vim.lsp.semantic_tokens.get_at_pos() or {})[1]
  return token ~= nil and token.type == "parameter"
end)

vim.lsp.buf.document_highlight()
editor.wait_until("the uses were highlighted", function()
  local marks = vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true })
  return editor.has(vim.inspect(marks), "LspReference")
end)

go_to("trans post")
editor.equal(listed(vim.lsp.buf.definition)[1].lnum, 4)
editor.equal(#listed(function(options)
  vim.lsp.buf.references(nil, options)
end), 2)
editor.contains(vim.inspect(listed(vim.lsp.buf.document_symbol)), "] trans")

vim.wo.foldmethod, vim.wo.foldexpr, vim.wo.foldlevel = "expr", "v:lua.vim.lsp.foldexpr()", 9
editor.wait_until("`trans` could be folded", function()
  return vim.fn.foldlevel(5) > 0 and vim.fn.foldlevel(3) == 0
end)

go_to("count 1")
vim.lsp.buf.rename("n")
editor.wait_for(editor.text, "(= n! (+ n 1))")

vim.lsp.buf.format({ timeout_ms = 60000 })
editor.contains(editor.text(), "(= count 0)")

go_to("inv ((")
editor.code_action("Write out the Octagons grammar")
editor.wait_for(editor.text, "(Start Bool")

editor.open_problem("new.sl", "(set-logic LIA)\n(synth-inv inv ((x Int)))\n")
go_to("inv ((")
editor.code_action("Scaffold pre, trans and post")
editor.wait_for(editor.text, "(define-fun trans")

editor.open_problem("old.sl", "(synth-fun f ((x Int)) Int ((Start Int (x -1))))\n(check-synth)")
go_to("Start")
editor.code_action("Convert the file to version 2.1")
editor.wait_for(editor.text, "(- 1)")
editor.equal(editor.messages, {})
