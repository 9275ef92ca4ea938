if vim.g.loaded_sygus then
  return
end
vim.g.loaded_sygus = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("sygus: the plugin needs Neovim 0.11 or later", vim.log.levels.ERROR)
  return
end

vim.api.nvim_create_user_command("Sygus", function(call)
  require("sygus.commands").run(call.args)
end, {
  nargs = "?",
  bar = true,
  desc = "Run a sygus command, or choose among the lenses",
  complete = function(prefix)
    return require("sygus.commands").complete(prefix)
  end,
})

-- An autocommand rather than `on_attach`, which stays free for the user.
vim.api.nvim_create_autocmd("LspAttach", {
  group = vim.api.nvim_create_augroup("sygus", {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "sygus" then
      require("sygus.lenses").attach(client, event.buf)
      require("sygus.status").attach(client, event.buf)
      vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
    end
  end,
})

vim.lsp.enable("sygus")
