-- A deadline is a time in ms, or '0' for never. `only` is PEXPIREAT's 'GT' or 'LT'.
local function expireAt(key, deadline, only)
  if deadline == '0' then
    if only ~= 'LT' then redis.call('PERSIST', key) end
  elseif only then
    redis.call('PEXPIREAT', key, deadline, only)
  else
    redis.call('PEXPIREAT', key, deadline)
  end
end
