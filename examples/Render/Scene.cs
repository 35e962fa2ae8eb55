using System.Numerics;

namespace Render;

/// <summary>Three matte spheres on a floor at y = 0, under a square lamp that faces down.</summary>
internal static class Scene
{
    private const float LampSide = 3;
    private const float LampRadiance = 7;
    private const float FloorReflectance = 0.8f;
    private const float SphereReflectance = 0.65f;
    private const float Sky = 0.03f;

    /// <summary>Keeps a shadow ray from hitting the surface that it leaves.</summary>
    private const float Clearance = 1e-3f;

    private static readonly Vector3 LampCorner = new(-4, 5, -3);
    private static readonly Vector3 Eye = new(0, 3.2f, -6.5f);
    private static readonly Vector3 Forward = Vector3.Normalize(new Vector3(0.2f, 0.5f, 0.3f) - Eye);
    private static readonly Vector3 Right = Vector3.Normalize(Vector3.Cross(Vector3.UnitY, Forward));
    private static readonly Vector3 Up = Vector3.Cross(Forward, Right);

    private static readonly Sphere[] Spheres =
    [
        new(Centre: new(-0.9f, 1, 0.6f), Radius: 1),
        new(Centre: new(1.2f, 0.6f, -0.3f), Radius: 0.6f),
        new(Centre: new(-0.3f, 0.35f, -1.5f), Radius: 0.35f),
    ];

    /// <summary>The light that reaches the eye along one path.</summary>
    /// <param name="film">The place on the film: x to the right and y up, from −½ to ½.</param>
    /// <param name="lamp">The place on the lamp, in the unit square.</param>
    public static float Radiance(Vector2 film, Vector2 lamp)
    {
        const float FilmWidth = 0.8f;
        Vector3 direction = Vector3.Normalize(Forward + FilmWidth * (film.X * Right + film.Y * Up));
        float distance = direction.Y < 0 ? -Eye.Y / direction.Y : float.PositiveInfinity;
        Sphere? nearest = null;
        foreach (Sphere sphere in Spheres)
        {
            float toSphere = sphere.Distance(Eye, direction);
            if (toSphere < distance)
            {
                distance = toSphere;
                nearest = sphere;
            }
        }

        if (float.IsInfinity(distance))
        {
            return Sky;
        }

        Vector3 point = Eye + distance * direction;
        Vector3 normal = nearest is null ? Vector3.UnitY : (point - nearest.Centre) / nearest.Radius;
        float reflectance = nearest is null ? FloorReflectance : SphereReflectance;
        return reflectance * (Sky + Irradiance(point, normal, lamp) / MathF.PI);
    }

    /// <summary>radiance · area · cos θ · cos θ′ / distance², or 0 if a sphere is in the way.</summary>
    private static float Irradiance(Vector3 point, Vector3 normal, Vector2 lamp)
    {
        Vector3 toLamp = LampCorner + LampSide * new Vector3(lamp.X, 0, lamp.Y) - point;
        Vector3 direction = Vector3.Normalize(toLamp);
        foreach (Sphere sphere in Spheres)
        {
            if (float.IsFinite(sphere.Distance(point + Clearance * normal, direction)))
            {
                return 0;
            }
        }

        float cosineAtSurface = Math.Max(0, Vector3.Dot(normal, direction));
        float cosineAtLamp = direction.Y;
        return LampRadiance * LampSide * LampSide * cosineAtSurface * cosineAtLamp / toLamp.LengthSquared();
    }

    private sealed record Sphere(Vector3 Centre, float Radius)
    {
        /// <summary>How far a ray from outside goes before it hits the sphere, or infinity.</summary>
        public float Distance(Vector3 origin, Vector3 direction)
        {
            Vector3 toCentre = Centre - origin;
            float closest = Vector3.Dot(toCentre, direction);
            float halfChordSquared = Radius * Radius - (toCentre.LengthSquared() - closest * closest);
            return closest > 0 && halfChordSquared > 0 ? closest - MathF.Sqrt(halfChordSquared) : float.PositiveInfinity;
        }
    }
}
