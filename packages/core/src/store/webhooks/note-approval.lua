#!lua flags=allow-oom
-- Notes the webhook of a step that asks for approval, once. Every worker that finds the step waiting calls this.
--
-- KEYS  the conversation's, then those of _note.lua
-- ARGV  fence, the step as turn.number, reply, then those of _note.lua
--#include redis/clock, webhooks/note
local fence, step, reply = unpack(ARGV)

local held, noted = unpack(redis.call('HMGET', KEYS[1], 'fence', 'notedStep'))
if held ~= fence or noted == step then return end
redis.call('HSET', KEYS[1], 'notedStep', step)
noteWebhook(reply)
