--- Keeps lenses current, and draws them above their line.
---
--- Neovim 0.11 draws them after the line, where a signature and its hints push them off the screen,
--- and drops a refresh that comes while another is under way, which may be the one with the result.
local M = {}

local METHOD = "textDocument/codeLens"
local namespace = vim.api.nvim_create_namespace("sygus.lenses")

vim.api.nvim_set_hl(0, "SygusLens", { link = "Comment", default = true })
vim.api.nvim_set_hl(0, "SygusLensButton", { link = "Special", default = true })

--- The number of each buffer's latest request. Replies to earlier ones are out of date.
---@type table<integer, integer?>
local latest = {}

---@param buffer integer
---@param lenses lsp.CodeLens[]
local function draw(buffer, lenses)
  ---@type table<integer, string[][]>
  local rows = {}
  for _, lens in ipairs(lenses) do
    local row, command = lens.range.start.line, lens.command
    if command then
      local chunks = rows[row] or {}
      if #chunks > 0 then
        table.insert(chunks, { " | ", "SygusLens" })
      end
      local group = command.command == "" and "SygusLens" or "SygusLensButton"
      table.insert(chunks, { (command.title:gsub("%s+", " ")), group })
      rows[row] = chunks
    end
  end

  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for row, chunks in pairs(rows) do
    -- A window does not scroll to show what is above the first line.
    local mark = row == 0 and { virt_text = chunks, strict = false }
      or { virt_lines = { chunks }, virt_lines_above = true, strict = false }
    vim.api.nvim_buf_set_extmark(buffer, namespace, row, 0, mark)
  end
end

---@param client vim.lsp.Client
---@param buffer integer
local function refresh(client, buffer)
  local number = (latest[buffer] or 0) + 1
  latest[buffer] = number
  client:request(
    METHOD,
    { textDocument = { uri = vim.uri_from_bufnr(buffer) } },
    function(failure, lenses)
      if not failure and latest[buffer] == number and vim.api.nvim_buf_is_loaded(buffer) then
        vim.lsp.codelens.save(lenses or {}, buffer, client.id)
        draw(buffer, lenses or {})
      end
    end,
    buffer
  )
end

--- Handles `workspace/codeLens/refresh`.
---@param context lsp.HandlerContext
function M.on_refresh(_, _, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  if client then
    for buffer in pairs(client.attached_buffers) do
      refresh(client, buffer)
    end
  end
end

--- Shows a buffer's lenses for as long as the client is attached.
---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  local group = vim.api.nvim_create_augroup("sygus.lenses." .. buffer, {})
  ---@param name string
  ---@param react fun(data: table)
  local function on(name, react)
    vim.api.nvim_create_autocmd(name, {
      group = group,
      buffer = buffer,
      callback = function(event)
        if event.data.client_id == client.id then
          react(event.data)
        end
      end,
    })
  end

  -- It fires for the current buffer, which may be another one by the time that a change is sent.
  vim.api.nvim_create_autocmd("LspNotify", {
    group = group,
    callback = function(event)
      local data = event.data
      if
        data.client_id == client.id
        and (data.method == "textDocument/didChange" or data.method == "textDocument/didOpen")
        and vim.api.nvim_buf_is_valid(buffer)
        and data.params.textDocument.uri == vim.uri_from_bufnr(buffer)
      then
        refresh(client, buffer)
      end
    end,
  })
  -- `vim.lsp.codelens.run` and the user's own refreshes would draw a second copy.
  on("LspRequest", function(data)
    if data.request.method == METHOD and data.request.type == "complete" then
      vim.schedule(function()
        vim.lsp.codelens.display({}, buffer, client.id)
      end)
    end
  end)
  on("LspDetach", function()
    latest[buffer] = nil
    draw(buffer, {})
    vim.api.nvim_del_augroup_by_id(group)
  end)
  refresh(client, buffer)
end

return M
