local editor = require("editor")

editor.start()
editor.open(
  "all.sy",
  [[
; a note
(set-option :seed "text")
(declare-datatype Pair ((pair (left Real))))
(synth-fun f ((x (_ BitVec 8))) Pair ((Start Pair)) ((Start Pair ((Constant Pair)))))
(constraint (let ((y 1.5)) (and true (g #x0f y))))]]
)
editor.wait_until("tree-sitter took over", function()
  return vim.b.ts_highlight == true
end)
vim.treesitter.get_parser():parse()

for text, capture in pairs({
  ["a note"] = "comment",
  ["set-option"] = "keyword",
  [":seed"] = "attribute",
  ['"text"'] = "string",
  ["declare-datatype"] = "keyword.type",
  ["Pair"] = "type",
  ["pair (left"] = "constructor",
  ["Real"] = "type.builtin",
  ["synth-fun"] = "keyword.function",
  ["f (("] = "function",
  ["x (_"] = "variable.parameter",
  ["BitVec"] = "type.builtin",
  ["Start"] = "label",
  ["Constant"] = "keyword",
  ["1.5"] = "number.float",
  ["and"] = "operator",
  ["true"] = "boolean",
  ["g #x"] = "function.call",
  ["#x0f"] = "number",
  ["y))))"] = "variable",
}) do
  vim.fn.cursor(1, 1)
  local place = vim.fn.searchpos("\\C\\V" .. text, "c")
  local captures = vim.treesitter.get_captures_at_pos(0, place[1] - 1, place[2] - 1)
  editor.equal({ text, captures[#captures].capture }, { text, capture })
end

local query = editor.read("grammar-tree-sitter/queries/highlights.scm")
for _, node in ipairs(vim.json.decode(editor.read("grammar-tree-sitter/src/node-types.json"))) do
  if not node.named then
    editor.contains(query, ('"%s"'):format(node.type))
  end
end

local report = editor.health()
editor.contains(report, "OK sygus ")
editor.contains(report, "OK tree-sitter, with the parser " .. vim.fn.stdpath("data"))
assert(not editor.has(report, "WARNING") and not editor.has(report, "ERROR"), report)
