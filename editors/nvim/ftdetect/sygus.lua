vim.filetype.add({
  extension = { sy = "sygus" },
  -- A pattern, so that a file which is not ours falls through to whatever else claims `.sl`.
  pattern = {
    [".*%.sl"] = function(_, buffer)
      return buffer and require("sygus.filetype").detect(buffer)
    end,
  },
})
