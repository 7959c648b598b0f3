-- Messages as clients see them. What changes after a message is stored lies beside it, and joins it here.
local function withField(message, name, json)
  return json and string.sub(message, 1, -2) .. ',"' .. name .. '":' .. json .. '}' or message
end

-- The messages from `turn` back, newest first, and whether older ones exist. It never stops short of the
-- running turn, because the events that follow build on it.
local function readBack(turns, turn, first, running, wanted, bytesLeft)
  local messages = {}
  while turn >= first and (turn >= running or (#messages < wanted and bytesLeft > 0)) do
    requireTurn(turn)
    local reply, feedback, prompt, parent =
      unpack(redis.call('HMGET', turns, 'reply:' .. turn, 'feedback:' .. turn, 'prompt:' .. turn, 'parent:' .. turn))
    turn = tonumber(parent) or turn - 1
    requireTurn(turn) -- It holds the versions.
    if reply then messages[#messages + 1] = withField(reply, 'feedback', feedback) end
    messages[#messages + 1] = withField(prompt, 'versions', redis.call('HGET', turns, 'versions:' .. turn))
    bytesLeft = bytesLeft - #prompt - #(reply or '')
  end
  return messages, turn >= first
end

-- The event that tells of a new active branch. No reply may be under way.
local function branchSnapshot(turns, tip, first, wanted, bytes)
  local newestFirst, hasMore = readBack(turns, tip, first, math.huge, wanted, bytes)
  local messages = {}
  for i, message in ipairs(newestFirst) do messages[#newestFirst + 1 - i] = message end
  return '{"type":"snapshot","reason":"branch","messages":[' .. table.concat(messages, ',') .. '],"has_more":'
    .. tostring(hasMore) .. '}'
end
