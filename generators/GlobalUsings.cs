global using SpecializedQmc.Mathematics;
