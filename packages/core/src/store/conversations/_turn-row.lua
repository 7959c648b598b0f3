-- A turn as the model gets it: {turn, its parent, prompt, hidden text, reply, progress}. Nil once the chat is cleared.
local function turnRow(turns, turn)
  local n = string.format('%d', turn) -- `..` would format a float, five times.
  local parent, prompt, hidden, reply, progress =
    unpack(redis.call('HMGET', turns, 'parent:' .. n, 'prompt:' .. n, 'hidden:' .. n, 'reply:' .. n, 'progress:' .. n))
  return prompt and { turn, tonumber(parent) or turn - 1, prompt, hidden, reply, progress }
end
