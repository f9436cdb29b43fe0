-- A little of each part of the interpreter: calls, tables, strings, the collector, coroutines,
-- errors, floating point and the compiler.

local state = 1
local function roll(sides)
  state = state * 6364136223846793005 + 1442695040888963407
  return (state >> 33) % sides + 1
end

local function tree(height)
  return height == 0 and {} or { tree(height - 1), tree(height - 1) }
end
local function size(node)
  return node[1] and 1 + size(node[1]) + size(node[2]) or 1
end
local nodes = 0
for _ = 1, 8 do nodes = nodes + size(tree(11)) end
print("nodes", nodes)

local composite, primes = {}, 0
for n = 2, 100000 do
  if not composite[n] then
    primes = primes + 1
    for multiple = n * n, 100000, n do composite[multiple] = true end
  end
end
print("primes", primes)

local words = {}
for index = 1, 12000 do words[index] = ("%s%x"):format(("ab"):rep(roll(3)), roll(1500)) end
local text, counts, distinct = table.concat(words, " "), {}, {}
for word in text:gmatch("%w+") do counts[word] = (counts[word] or 0) + 1 end
for word in pairs(counts) do distinct[#distinct + 1] = word end
table.sort(distinct, function(a, b) return counts[a] > counts[b] or counts[a] == counts[b] and a < b end)
print("words", #distinct, table.concat(distinct, ",", 1, 8), #text:gsub("(%a)(%d+)", "%2<%1>"):upper())

local Complex = {}
local function complex(re, im) return setmetatable({ re = re, im = im }, Complex) end
Complex.__add = function(a, b) return complex(a.re + b.re, a.im + b.im) end
Complex.__mul = function(a, b) return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re) end
local escapes = 0.0
for point = 0, 899 do
  local c = complex(point % 30 / 12 - 2, point // 30 / 15 - 1)
  local z = c
  for step = 1, 24 do
    z = z * z + c
    if math.sqrt(z.re ^ 2 + z.im ^ 2) > 2 then escapes = escapes + 1 / step break end
  end
end
print("escapes", ("%.12f"):format(escapes))

local numbers = coroutine.wrap(function() while true do coroutine.yield(roll(50)) end end)
local total, errors = 0, 0
for _ = 1, 10000 do
  local ok, value = pcall(function(n) return 1000 // (n % 10) end, numbers())
  if ok then total = total + value else errors = errors + 1 end
end
print("coroutines", total, errors)

local digest = 0
for _ = 1, 800 do
  local source = ("local t = {...} for i = 1, %d do t[1] = t[1] * %d ~ i end return t[1]"):format(roll(9), roll(99))
  local compiled = load(string.dump(load(source)))
  digest = string.unpack("<i8", string.pack(">i8", compiled(digest)))
end
print("compiled", digest, utf8.len(utf8.char(228, 8364, 128512)))
