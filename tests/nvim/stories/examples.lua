local editor = require("editor")

local function example_hints()
  return editor.hints("(constraint")
end

editor.start()
editor.open_problem("user_name.sl", editor.read("examples/user_name.sl"))
editor.wait_for(editor.lenses, "Synthesize function")

editor.code_action("Synthesize function")
editor.wait_for(editor.text, "(define-fun user.candidate")
editor.wait_for(example_hints, '✓ "ada"\n✓ "bob"')
editor.wait_for(editor.lenses, "The examples leave (user ")
editor.equal(select(2, editor.wait_for_mark("code", "overfitting")), "user")

vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return editor.has(action.title, "as another answer returns")
  end,
})
editor.wait_for(example_hints, '✓ "ada"\n✓ "bob"\n✗ "')

editor.code_action("Synthesize function")
editor.wait_for(example_hints, '✓ "ada"\n✓ "bob"\n✓ "')
editor.wait_for(editor.lenses, "constraints ✓")
editor.equal(editor.messages, {})
