#!lua flags=allow-oom
-- Gives an owner their archived record, which is later than any that Redis has. An erasure under way wins.
--
-- KEYS  the owner's: see keys.ts
-- ARGV  deadline or 0 for never; then the record's fields and their values
--#include owners/deadline
local owner, _, _, deleted = unpack(KEYS)
local TOTALS = { input = true, output = true, cost = true }

local isNew = redis.call('EXISTS', owner) == 0
if isNew and redis.call('HEXISTS', deleted, 'owner') == 1 then return end
for i = 2, #ARGV, 2 do
  local isLower = TOTALS[ARGV[i]] and tonumber(ARGV[i + 1]) < tonumber(redis.call('HGET', owner, ARGV[i]) or 0)
  if not isLower then redis.call('HSET', owner, ARGV[i], ARGV[i + 1]) end
end
expireAt(owner, ARGV[1], not isNew and 'GT' or nil)
