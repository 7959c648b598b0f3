-- Makes `key` live exactly as long as `model`. Returns whether that changed the key.
local function expireWith(key, model)
  local deadline = redis.call('PEXPIRETIME', model)
  return (deadline > 0 and redis.call('PEXPIREAT', key, deadline) or redis.call('PERSIST', key)) == 1
end
