/**
 * Runs before the script, and then runs it. It takes away the shell, the environment, native modules and binary
 * chunks, gives `io` and `loadfile` our own files, and adds what scripts written for older Luas expect.
 * Its arguments are the script's path and the random seed.
 */
export const SANDBOX = String.raw`
local main, seed = ...
local resolve, readfile, readsource, writefile, pickchoice = _resolve, _readfile, _readsource, _writefile, _pickchoice
_resolve, _readfile, _readsource, _writefile, _pickchoice = nil
local compile, getinfo, randomseed, random = load, debug.getinfo, math.randomseed, math.random

local function absent(library, present)
  return setmetatable(present, { __index = function(_, name)
    return function() error(library .. "." .. tostring(name) .. " is not available to scripts", 2) end
  end })
end

os = absent("os", {
  time = function() return 0 end,
  clock = function() return 0 end,
  date = function() return "Thu Jan  1 00:00:00 1970" end,
  difftime = function(later, earlier) return later - earlier end,
  getenv = function() return nil end,
})
debug = absent("debug", {
  traceback = debug.traceback,
  -- Without "f", which would hand out the functions that hold the originals.
  getinfo = function(level, what)
    local info = getinfo(type(level) == "number" and level + 1 or level, ((what or "Slnt"):gsub("f", "")))
    return info
  end,
})
package = { loaded = {} }

randomseed(seed)
math.randomseed = function(value) randomseed(math.floor(tonumber(value) or 0) + seed) end
math.random = function(low, high)
  if high then return random(math.floor(low), math.floor(high)) end
  if low then return random(math.floor(low)) end
  return random()
end
math.pow = function(base, power) return base ^ power end
math.atan2 = math.atan
math.log10 = function(value) return math.log(value, 10) end
math.mod = math.fmod
table.getn = function(list) return #list end
unpack = table.unpack

local function folding(first, combine)
  return function(...)
    local result = first
    for _, value in ipairs({ ... }) do result = combine(result, math.floor(value)) end
    return result & 0xffffffff
  end
end
bit32 = {
  band = folding(-1, function(a, b) return a & b end),
  bor = folding(0, function(a, b) return a | b end),
  bxor = folding(0, function(a, b) return a ~ b end),
  bnot = function(value) return ~math.floor(value) & 0xffffffff end,
  lshift = function(value, by) return (math.floor(value) << by) & 0xffffffff end,
  rshift = function(value, by) return (math.floor(value) & 0xffffffff) >> by end,
}
bit32.btest = function(...) return bit32.band(...) ~= 0 end

function load(chunk, name, _, ...) return compile(chunk, name, "t", ...) end
loadstring = load

-- Names are relative to the file that run() is running.
local current = main
local function pathof(name) return resolve(current, name) end

local function loadpath(path, name, ...)
  if not path then return nil, name .. " is outside the script's folder; --folder widens it" end
  local source = readsource(path)
  if not source then return nil, "cannot open " .. name end
  return compile(source, "@" .. path, "t", ...)
end

function loadfile(name, _, ...) return loadpath(pathof(name), name, ...) end

function dofile(name)
  local chunk, problem = loadfile(name)
  if not chunk then error(problem, 2) end
  return chunk()
end

function require(name)
  if package.loaded[name] == nil then
    local chunk, problem = loadfile(name:gsub("%.", "/") .. ".lua")
    if not chunk then error(problem, 2) end
    package.loaded[name] = chunk(name) or true
  end
  return package.loaded[name]
end

function run(name)
  local path = pathof(name)
  local chunk, problem = loadpath(path, name)
  if not chunk then error(problem, 2) end
  local caller = current
  current = path
  local _ <close> = setmetatable({}, { __close = function() current = caller end })
  return chunk()
end

function selectbox(caption, ...)
  local entries, labels = { ... }, {}
  for i = 1, #entries - 1, 2 do labels[#labels + 1] = entries[i] end
  local choice = pickchoice(caption, table.unpack(labels))
  if choice then entries[choice * 2]() end
end

local File = {}
File.__index = File

function File:write(...)
  if not self.path then return nil, "the file is not open for writing" end
  writefile(self.path, table.concat({ ... }))
  return self
end

function File:read(format, ...)
  local kind = type(format) == "number" and "count" or (format or "l"):match("^%*?(.)")
  local value, after
  if kind == "a" then value, after = self.text:sub(self.at), #self.text + 1
  elseif self.at > #self.text then return nil
  elseif kind == "count" then value, after = self.text:sub(self.at, self.at + format - 1), self.at + format
  elseif kind == "n" then
    value, after = self.text:match("^%s*([%w.+-]*)()", self.at)
    value = tonumber(value)
  else value, after = self.text:match(kind == "L" and "^([^\n]*\n?)()" or "^([^\n]*)\n?()", self.at) end
  self.at = after
  if ... then return value, self:read(...) end
  return value
end

function File:seek(whence, offset)
  self.at = (whence == "set" and 1 or whence == "end" and #self.text + 1 or self.at) + (offset or 0)
  return self.at - 1
end

function File:lines(format) return function() return self:read(format) end end
function File:flush() return self end
function File:close() return true end

local function open(name, mode)
  local path = pathof(name)
  if not path then return nil, name .. " is outside the script's folder" end
  local kind = (mode or "r"):sub(1, 1)
  local text = kind == "w" and "" or readfile(path)
  if not text and kind == "r" then return nil, "cannot open " .. name end
  if kind ~= "r" then writefile(path, text or "", true) end
  return setmetatable({ text = text or "", at = 1, path = kind ~= "r" and path }, File)
end

local show, tostring = print, tostring
function print(...)
  local words = table.pack(...)
  for i = 1, words.n do words[i] = tostring(words[i]) end
  show(table.concat(words, "\t"))
end
warn = print

io = absent("io", {
  open = open,
  close = File.close,
  lines = function(name, format) return assert(open(name)):lines(format) end,
  write = function(...) show(table.concat({ ... })) end,
  flush = function() end,
})

local chunk, problem = loadpath(main, main)
if not chunk then error(problem, 0) end
local succeeded, failure = pcall(chunk)
if not succeeded then error(tostring(failure), 0) end
`;
