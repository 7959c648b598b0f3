#!lua flags=no-writes
-- Finds the conversations of which Redis holds more than PostgreSQL.
--
-- KEYS  the partition's changes, then meta for each
-- Returns their keys
local due = {}
for i = 2, #KEYS do
  local accepted, done, copied = unpack(redis.call('HMGET', KEYS[i], 'accepted', 'done', 'copied'))
  if accepted and (accepted ~= done or not copied or redis.call('ZSCORE', KEYS[1], KEYS[i])) then
    due[#due + 1] = KEYS[i]
  end
end
return due
