"""The proofs for all sizes, by the room that they prove. kernel/README.md says how to write one."""
