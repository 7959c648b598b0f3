#!lua flags=allow-oom
-- Gives a ticket to whoever is about to read a conversation from PostgreSQL. It lies among the turns, so eviction,
-- shed.lua, a clear and an erasure void it: what was read before them is not put back after them.
--
-- KEYS  the conversation's
-- ARGV  a new ticket
-- Returns {the ticket, 1 where the conversation is in Redis}
--#include redis/expiry
local meta, _, turns = unpack(KEYS)
local UNUSED_TICKET_MS = 30000

local isResident = redis.call('EXISTS', meta)
redis.call('HSETNX', turns, 'ticket', ARGV[1])
if isResident == 1 then expireWith(turns, meta) else redis.call('PEXPIRE', turns, UNUSED_TICKET_MS) end
return { redis.call('HGET', turns, 'ticket'), isResident }
