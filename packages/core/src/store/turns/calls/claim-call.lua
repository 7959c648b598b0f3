#!lua flags=allow-oom
-- Gives one client the right to run a call, or renews that right. It lasts until decide.lua ends it.
--
-- KEYS  the conversation's
-- ARGV  turn, the call's subject, claimant, the time from which the claim may be ended
-- Returns 'claimed', 'already_claimed' or 'not_awaiting_result'
--#include turns/undecided
local meta = KEYS[1]
local turn, subject, claimant, lapsesAt = unpack(ARGV)

if not isUndecided(meta, turn, subject) then return 'not_awaiting_result' end
local claims = cjson.decode(redis.call('HGET', meta, 'claims') or '{}')
if claims[subject] and string.match(claims[subject], '^%S+') ~= claimant then return 'already_claimed' end
claims[subject] = claimant .. ' ' .. lapsesAt
redis.call('HSET', meta, 'claims', cjson.encode(claims))
return 'claimed'
